// The user's library, and the examples.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Entry } from "../library/library";
import { Dialog } from "../ui/Dialog";
import { download } from "../ui/download";
import type { Desk } from "./desk";
import { EXAMPLES, STARTER } from "./examples";
import { exportLibrary } from "./files";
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
        <Notices />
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
        <WhereModelsLive />
        {models.length === 0 && (
          <p class="hint">
            Edit an example or open a file, and it is listed here.
          </p>
        )}
        <ul class="library" aria-label="Your models" translate={false}>
          {models.map((entry) => (
            <ModelRow
              key={entry.id}
              desk={desk}
              entry={entry}
              onOpen={closing(() => desk.openEntry(entry.id))}
            />
          ))}
          {unreadable.map(({ id, reason, raw }) => (
            <li key={id}>
              <span class="name hint">
                {reason === "newer"
                  ? "A model saved by a newer version"
                  : "A damaged record"}
                , left untouched
              </span>
              <button
                type="button"
                class="small quiet"
                onClick={() => download(`record-${id}.txt`, raw)}
              >
                Download as it is
              </button>
            </li>
          ))}
        </ul>
        <h3>Examples</h3>
        <ul class="examples" aria-label="Examples">
          {EXAMPLES.map((example) => (
            <li key={example.id}>
              <button
                type="button"
                onClick={closing(() => desk.openExample(example))}
              >
                <strong>{example.name}</strong>{" "}
                <span class="hint">{example.about}</span>
              </button>
            </li>
          ))}
        </ul>
        {!IS_SINGLE_FILE && (
          <p class="hint">
            <a href="sca-playground.html" download>
              Download the playground as one file
            </a>{" "}
            · <a href="licenses.txt">Licences</a>
          </p>
        )}
      </div>
    </Dialog>
  );
}

function ModelRow({
  desk,
  entry,
  onOpen,
}: {
  desk: Desk;
  entry: Entry;
  onOpen(): void;
}): JSX.Element {
  const [isRenaming, setIsRenaming] = useState(false);
  const { id, name, text, updated } = entry;
  const actions: [string, () => void][] = [
    ["Rename", () => setIsRenaming(true)],
    ["Duplicate", () => desk.library.add({ name: `${name} copy`, text })],
    ["Download", () => download(`${name}.sca`, text)],
    ["Delete", () => desk.remove(entry)],
  ];
  const rename = (wanted: string): void => {
    if (wanted.trim() !== "" && wanted !== name) desk.rename(id, wanted.trim());
    setIsRenaming(false);
  };
  return (
    <li>
      <span class="name">
        {isRenaming ? (
          <NameField name={name} onDone={rename} />
        ) : (
          <button
            type="button"
            class="link"
            aria-current={id === desk.entryId.value}
            onClick={onOpen}
          >
            {name}
          </button>
        )}
      </span>
      <span class="hint">
        {desk.library.unsaved.value.includes(id)
          ? "not saved"
          : new Date(updated).toLocaleString(undefined, {
              dateStyle: "medium",
              timeStyle: "short",
            })}
      </span>
      <span>
        {actions.map(([label, act]) => (
          <button
            key={label}
            type="button"
            class="small quiet"
            aria-label={`${label} ${name}`}
            onClick={act}
          >
            {label}
          </button>
        ))}
      </span>
    </li>
  );
}

function NameField({
  name,
  onDone,
}: {
  name: string;
  onDone(name: string): void;
}): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, []);
  const onKeyDown = (
    event: JSX.TargetedKeyboardEvent<HTMLInputElement>,
  ): void => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    if (event.key === "Escape") event.currentTarget.value = name;
    event.currentTarget.closest("li")?.querySelector("button")?.focus();
  };
  return (
    <input
      ref={field}
      type="text"
      aria-label="Name"
      maxLength={200}
      defaultValue={name}
      onKeyDown={onKeyDown}
      onBlur={(event) => onDone(event.currentTarget.value)}
    />
  );
}
