// Where a history is typed, pasted, dropped or picked.
import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Session } from "../session/session";
import { decoded } from "../session/traces";
import { sentence } from "../ui/Prose";

/** A text field lays out all its lines at every change, which takes seconds for a long log. */
const EDITABLE_CHARACTERS = 50_000;
const PREVIEW_CHARACTERS = 600;

export function HistoryField({ session }: { session: Session }): JSX.Element {
  const { traces } = session;
  const [text, file] = [traces.text.value, traces.file.value];
  const picker = useRef<HTMLInputElement>(null);
  const [refusal, setRefusal] = useState<string>();
  const isLong = text.length > EDITABLE_CHARACTERS;
  const begin = (): void => {
    setRefusal(undefined);
    session.selectSystem(session.system.value ?? "");
    session.chosenStep.value = 0;
  };
  const write = (written: string): void =>
    batch(() => {
      begin();
      traces.write(written);
    });
  const open = (picked: File | undefined): void => {
    if (!picked) return;
    begin();
    decoded(picked)
      .then(({ text, note }) => traces.show({ name: picked.name, note }, text))
      .catch((error: unknown) => {
        const reason = error instanceof Error ? error.message : String(error);
        setRefusal(`“${picked.name}” was not opened. ${sentence(reason)}`);
      });
  };
  const onPaste = (
    event: JSX.TargetedClipboardEvent<HTMLTextAreaElement>,
  ): void => {
    const pasted = event.clipboardData?.getData("text") ?? "";
    if (!isLong && pasted.length <= EDITABLE_CHARACTERS) return;
    event.preventDefault();
    const { selectionStart, selectionEnd } = event.currentTarget;
    write(
      isLong
        ? pasted
        : text.slice(0, selectionStart) + pasted + text.slice(selectionEnd),
    );
  };
  const ifFiles = (event: DragEvent): File[] => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    return [...(event.dataTransfer?.files ?? [])];
  };
  return (
    <div class="history-field">
      <label>
        <span>Actions that {session.system.value} performed</span>
        <textarea
          rows={text.includes("\n") ? 4 : 2}
          spellcheck={false}
          readOnly={isLong}
          placeholder="Paste or drop a history: a list, a log, CSV or JSON. End a list in (a, b)^w for a loop."
          value={isLong ? `${text.slice(0, PREVIEW_CHARACTERS)}…` : text}
          onInput={(event) => write(event.currentTarget.value)}
          onPaste={onPaste}
          onDragOver={ifFiles}
          onDrop={(event) => open(ifFiles(event)[0])}
        />
      </label>
      <p class="row">
        <button
          type="button"
          class="small"
          onClick={() => picker.current?.click()}
        >
          Open a history
        </button>
        {(text !== "" || file) && (
          <button type="button" class="small" onClick={() => write("")}>
            Clear
          </button>
        )}
        <span class="hint">
          {file && `From “${file.name}”. `}
          {file?.note && `${sentence(file.note)} `}
          {isLong && "It is too long to edit here, so only its start is shown."}
        </span>
      </p>
      {refusal && (
        <p class="notice error" role="alert">
          {refusal}
        </p>
      )}
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          open(currentTarget.files?.[0]);
          // Otherwise picking the same file again would be no change.
          currentTarget.value = "";
        }}
      />
    </div>
  );
}
