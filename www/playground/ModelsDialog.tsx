// The user's library, and the examples.
import type { JSX } from "preact";
import { Dialog } from "../ui/Dialog";
import { exportLibrary } from "./backups";
import type { Desk } from "./desk";
import { STARTER } from "./examples";
import { Gallery } from "./Gallery";
import { ModelList } from "./ModelList";
import { Notices } from "./notices";
import { WhereModelsLive } from "./WhereModelsLive";

interface Props {
  desk: Desk;
  onPickFiles(): void;
  onClose(): void;
}

export function ModelsDialog({
  desk,
  onPickFiles,
  onClose,
}: Props): JSX.Element {
  const { models, unreadable } = desk.library.contents.value;
  const closing = (act: () => void) => (): void => {
    act();
    onClose();
  };
  const blank = STARTER.text.replace(/^#.*\n/, "");
  return (
    <Dialog title="Models" wide onClose={onClose}>
      <div class="models">
        <div class="row">
          <h3>Yours</h3>
          <button
            type="button"
            onClick={closing(() =>
              desk.create({ name: "Untitled", text: blank }),
            )}
          >
            New model
          </button>
          <button
            type="button"
            onClick={closing(() => desk.create({ name: "Untitled", text: "" }))}
          >
            Empty model
          </button>
          <button type="button" onClick={onPickFiles}>
            Import library
          </button>
          <button
            type="button"
            disabled={models.length + unreadable.length === 0}
            onClick={() => exportLibrary(desk.library)}
          >
            Export library
          </button>
        </div>
        <ModelList
          desk={desk}
          onOpen={(id) => {
            desk.openEntry(id);
            onClose();
          }}
        />
        <WhereModelsLive library={desk.library} />
        <h3>Examples</h3>
        <Gallery
          onOpen={(example) => {
            desk.openExample(example);
            onClose();
          }}
        />
      </div>
      <Notices>
        {!IS_SINGLE_FILE && (
          <span>
            <a href="sca-playground.html" download>
              Download the playground as one file
            </a>{" "}
            · <a href="licenses.txt">Licences</a>
          </span>
        )}
      </Notices>
    </Dialog>
  );
}
