import type { JSX } from "preact";
import { isPersistent } from "../library/persistence";

export function WhereModelsLive(): JSX.Element {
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
