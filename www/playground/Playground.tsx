// The full page.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import icon from "../icon.svg";
import { ShareDialog } from "../share/ShareDialog";
import { download } from "../ui/download";
import { Icon, IconButton } from "../ui/Icon";
import { PARTS, Workspace } from "../workspace/Workspace";
import { BackUp } from "./BackUp";
import type { Desk } from "./desk";
import { exportLibrary, openFiles } from "./files";
import { ModelsDialog } from "./ModelsDialog";
import { Notices } from "./notices";
import { Reference } from "./Reference";
import { toggleTheme } from "./theme";

export function Playground({ desk }: { desk: Desk }): JSX.Element {
  const { session } = desk;
  const name = desk.name.value;
  const [dialog, setDialog] = useState<"models" | "reference" | "share">();
  const [showsEditor, setShowsEditor] = useState(true);
  const picker = useRef<HTMLInputElement>(null);
  session.editor.onReveal = () => setShowsEditor(true);
  const close = (): void => setDialog(undefined);
  const pickFiles = (): void => picker.current?.click();
  const onPicked = ({
    currentTarget,
  }: JSX.TargetedEvent<HTMLInputElement>): void => {
    void openFiles(desk, [...(currentTarget.files ?? [])]);
    // Otherwise picking the same file again would be no change.
    currentTarget.value = "";
  };
  return (
    <div class="playground">
      <header class="bar">
        <h1>
          <img src={icon} alt="" width={24} height={24} />{" "}
          <span>SCA Playground</span>
        </h1>
        <button
          type="button"
          class="document-button"
          translate={false}
          aria-label={`Models: ${name}`}
          onClick={() => setDialog("models")}
        >
          <span>{name}</span> <Icon name="down" />
        </button>
        <nav aria-label="Playground">
          <button type="button" class="quiet" onClick={pickFiles}>
            Open
          </button>
          <button
            type="button"
            class="quiet"
            onClick={() => download(`${name}.sca`, session.text.value)}
          >
            Download
          </button>
          <BackUp library={desk.library} />
          {!IS_SINGLE_FILE && (
            <a
              class="button quiet"
              href="lesson.html"
              target="_blank"
              rel="noopener"
            >
              Tutorial
            </a>
          )}
          <button
            type="button"
            class="quiet"
            onClick={() => setDialog("reference")}
          >
            Reference
          </button>
        </nav>
        <IconButton
          name="sidebar"
          label={showsEditor ? "Hide the editor" : "Show the editor"}
          onClick={() => setShowsEditor(!showsEditor)}
        />
        <IconButton
          name="theme"
          label="Switch between light and dark"
          onClick={() => toggleTheme(desk.library.store)}
        />
        <button
          type="button"
          class="primary"
          onClick={() => setDialog("share")}
        >
          Share
        </button>
        <input
          ref={picker}
          type="file"
          accept=".sca,.txt,.json"
          multiple
          hidden
          onChange={onPicked}
        />
      </header>
      <StorageWarning desk={desk} />
      <Workspace
        session={session}
        parts={PARTS.filter((part) => showsEditor || part !== "editor")}
      />
      {dialog !== "models" && <Notices />}
      {dialog === "reference" && <Reference onClose={close} />}
      {dialog === "models" && (
        <ModelsDialog desk={desk} onPickFiles={pickFiles} onClose={close} />
      )}
      {dialog === "share" && (
        <ShareDialog
          shared={{ name, text: session.text.value, ...session.selection }}
          onClose={close}
        />
      )}
    </div>
  );
}

function StorageWarning({
  desk: { library },
}: {
  desk: Desk;
}): JSX.Element | null {
  const hasUnsaved = library.unsaved.value.length > 0;
  if (!library.store.isBlocked && !hasUnsaved) return null;
  return (
    <p class="notice storage-warning" role="alert" translate={false}>
      {library.store.isBlocked
        ? "This browser blocks storage, so your models last only as long as this tab."
        : "Storage is full, so your latest changes are in this tab alone. Delete a model to make room."}{" "}
      {hasUnsaved && (
        <button
          type="button"
          class="small"
          onClick={() => exportLibrary(library)}
        >
          Download all my models
        </button>
      )}
    </p>
  );
}
