// The user's models. While the list is open its rows stay where they are.
import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { latestFirst, type UnreadableEntry } from "../library/library";
import type { Entry } from "../library/records";
import { oncePerDoubleClick } from "../ui/double-press";
import { download } from "../ui/download";
import { isComposing } from "../ui/keys";
import type { Desk } from "./desk";
import { notify, quoted } from "./notices";

interface Props {
  desk: Desk;
  onOpen(id: string): void;
}

export function ModelList({ desk, onOpen }: Props): JSX.Element {
  const { models, unreadable } = desk.library.contents.value;
  const rows = new Map<string, JSX.Element>();
  // Each row is sorted by the date that it first had, and a deleted one leaves its gap.
  const dates = useRef(new Map<string, number>()).current;
  const place = (id: string, updated: number, row: JSX.Element): void => {
    rows.set(id, row);
    if (!dates.has(id)) dates.set(id, updated);
  };
  for (const entry of models) {
    const { id, updated } = entry;
    place(id, updated, <ModelRow key={id} {...{ desk, entry, onOpen }} />);
  }
  for (const record of unreadable) {
    const { id } = record;
    place(id, 0, <UnreadableRow key={id} {...{ desk, record }} />);
  }
  const places = Array.from(dates, ([id, updated]) => ({ id, updated }));
  return (
    <>
      {places.length === 0 && (
        <p class="hint">
          Edit an example or open a file, and it is listed here.
        </p>
      )}
      <ul class="library" aria-label="Your models" translate={false}>
        {places.sort(latestFirst).map(
          ({ id }) =>
            rows.get(id) ?? (
              <li key={id} class="hint" aria-hidden="true">
                Deleted
              </li>
            ),
        )}
      </ul>
    </>
  );
}

function ModelRow({
  desk,
  entry,
  onOpen,
}: Props & { entry: Entry }): JSX.Element {
  const [isRenaming, setIsRenaming] = useState(false);
  const { library } = desk;
  const { id, name, text, updated } = entry;
  const actions: [string, (click: MouseEvent) => void][] = [
    ["Rename", () => setIsRenaming(true)],
    ["Duplicate", oncePerDoubleClick(() => library.duplicate(entry))],
    ["Download", () => download(`${name}.sca`, text)],
    ["Delete", () => desk.remove(entry)],
  ];
  const isTaken = (wanted: string): boolean =>
    wanted !== name && library.hasName(wanted);
  const rename = (wanted: string): void => {
    if (isTaken(wanted))
      notify({ message: `Not renamed: the name ${quoted(wanted)} is taken.` });
    else if (wanted !== "" && wanted !== name) desk.rename(id, wanted);
    setIsRenaming(false);
  };
  return (
    <li>
      {isRenaming ? (
        <NameField name={name} isTaken={isTaken} onDone={rename} />
      ) : (
        <>
          <span class="name">
            <button
              type="button"
              class="link"
              title={name}
              aria-current={id === desk.entryId.value}
              onClick={() => onOpen(id)}
            >
              <span>{name}</span>
            </button>
          </span>
          <span class="hint">
            {library.isStored(entry)
              ? new Date(updated).toLocaleString(undefined, {
                  dateStyle: "medium",
                  timeStyle: "short",
                })
              : "not saved"}
          </span>
        </>
      )}
      <span class="actions">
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

function UnreadableRow({
  desk: { library },
  record,
}: {
  desk: Desk;
  record: UnreadableEntry;
}): JSX.Element {
  const { id, reason, raw } = record;
  const what =
    reason === "newer"
      ? "A model saved by a newer version"
      : "A damaged record";
  const remove = (): void => {
    library.remove(id);
    notify({
      message: `Deleted ${what.toLowerCase()}.`,
      action: { label: "Undo", run: () => library.restoreUnreadable(record) },
    });
  };
  return (
    <li>
      <span class="name hint">{what}</span>
      <span class="actions">
        <button
          type="button"
          class="small quiet"
          onClick={() => download(`record-${id}.txt`, raw)}
        >
          Download as it is
        </button>
        <button
          type="button"
          class="small quiet"
          aria-label={`Delete ${what.toLowerCase()}`}
          onClick={remove}
        >
          Delete
        </button>
      </span>
    </li>
  );
}

interface FieldProps {
  name: string;
  isTaken(name: string): boolean;
  onDone(name: string): void;
}

function NameField({ name, isTaken, onDone }: FieldProps): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const [isRefused, setIsRefused] = useState(false);
  const id = useId();
  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, []);
  const onKeyDown = (
    event: JSX.TargetedKeyboardEvent<HTMLInputElement>,
  ): void => {
    const { key, currentTarget: input } = event;
    if ((key !== "Enter" && key !== "Escape") || isComposing(event)) return;
    event.preventDefault();
    if (key === "Escape") input.value = name;
    // Leaving the field ends the renaming.
    if (!isTaken(input.value.trim()))
      input.closest("li")?.querySelector("button")?.focus();
  };
  return (
    <>
      <span class="name">
        <input
          ref={field}
          type="text"
          aria-label="Name"
          aria-invalid={isRefused}
          aria-describedby={id}
          maxLength={200}
          defaultValue={name}
          onInput={({ currentTarget }) =>
            setIsRefused(isTaken(currentTarget.value.trim()))
          }
          onKeyDown={onKeyDown}
          onBlur={({ currentTarget }) => onDone(currentTarget.value.trim())}
        />
      </span>
      {isRefused && (
        <span id={id} class="taken" role="alert">
          That name is taken.
        </span>
      )}
    </>
  );
}
