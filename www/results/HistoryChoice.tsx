// The choice of a history's column, or of its case.
import type { Signal } from "@preact/signals";
import type { JSX } from "preact";
import { useId } from "preact/hooks";

/** More names than this are offered by a text field. */
const MOST_BUTTONS = 12;

export function HistoryChoice({
  label,
  placeholder,
  chosen,
  names,
  unchosen,
  isNeeded = false,
}: {
  label: string;
  placeholder: string;
  chosen: Signal<string | undefined>;
  names: string[];
  /** The text of a button that undoes the choice. */
  unchosen?: string;
  /** Whether to ask although there are no names to offer. */
  isNeeded?: boolean;
}): JSX.Element | null {
  const listId = useId();
  const chip = (name: string | undefined): JSX.Element => (
    <button
      key={name}
      type="button"
      class={name === undefined ? "chip" : "chip code"}
      aria-pressed={name === chosen.value}
      onClick={() => {
        chosen.value = name;
      }}
    >
      {name ?? unchosen}
    </button>
  );
  if (names.length === 0) {
    if (!isNeeded && chosen.value === undefined) return null;
  } else if (names.length <= MOST_BUTTONS) {
    return (
      <fieldset class="row">
        <legend>{label}</legend>
        {names.map(chip)}
        {unchosen && chip(undefined)}
      </fieldset>
    );
  }
  return (
    <label class="row">
      {label}
      <input
        type="text"
        list={listId}
        placeholder={placeholder}
        value={chosen.value ?? ""}
        onInput={({ currentTarget }) => {
          chosen.value = currentTarget.value || undefined;
        }}
      />
      <datalist id={listId}>
        {names.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </label>
  );
}
