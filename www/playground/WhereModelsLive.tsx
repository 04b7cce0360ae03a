import type { JSX } from "preact";
import type { Library } from "../library/library";
import { isPersistent } from "../library/persistence";

export function WhereModelsLive({
  library,
}: {
  library: Library;
}): JSX.Element {
  if (library.store.isBlocked || library.unsaved.value.length > 0)
    return (
      <p key="failing" class="hint" translate={false}>
        {library.store.isBlocked
          ? "This browser blocks storage, so your models will be gone when this tab closes."
          : "There is no room for the models marked “not saved”, whose changes will be gone when this tab closes. Delete another to make room."}{" "}
        “Export library” puts them all in one file.
      </p>
    );
  return (
    <p class="hint">
      Your models are kept in this browser, on this device, and nowhere else.
      Clearing its site data deletes them, and Safari does so after seven days
      without a visit.{" "}
      <span translate={false}>
        {isPersistent.value
          ? "This browser has agreed to keep them when space runs low."
          : "This browser may also delete them when space runs low."}
      </span>{" "}
      “Export library” backs them up as one file, which “Import library” brings
      back.
    </p>
  );
}
