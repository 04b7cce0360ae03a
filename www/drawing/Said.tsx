import type { JSX } from "preact";
import { Prose, sentence } from "../ui/Prose";
import type { Remark } from "./pen";
import type { Studio } from "./studio";

/** A remark, with the way to the line that it is about. */
export function Said({
  studio,
  remark: { message, location, source },
}: {
  studio: Studio;
  remark: Omit<Remark, "isRefusal">;
}): JSX.Element {
  return (
    <span>
      <Prose text={sentence(message)} />{" "}
      {location && (
        <button
          type="button"
          class="link"
          onClick={() => studio.reveal(location, source)}
        >
          Go to line {location.line}
        </button>
      )}
    </span>
  );
}
