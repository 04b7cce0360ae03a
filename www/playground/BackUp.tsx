import type { JSX } from "preact";
import type { Library } from "../library/library";
import { exportLibrary } from "./backups";

export function BackUp({ library }: { library: Library }): JSX.Element {
  const { models, unreadable } = library.contents.value;
  return (
    <button
      type="button"
      class="quiet"
      title="Save all your models as one file"
      disabled={models.length + unreadable.length === 0}
      onClick={() => exportLibrary(library)}
    >
      Back up
    </button>
  );
}
