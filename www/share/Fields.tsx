// The controls of the exercise builder's form.
import type { JSX } from "preact";
import { useId } from "preact/hooks";

interface TextProps {
  label: string;
  value: string | undefined;
  onChange(value: string): void;
  /** For prose. Without it, the field takes one line of the model's language. */
  rows?: number;
  note?: string;
  /** Texts to offer. */
  suggestions?: string[];
}

export function TextField({
  label,
  value = "",
  onChange,
  rows,
  note,
  suggestions = [],
}: TextProps): JSX.Element {
  const id = useId();
  const common = {
    id,
    value,
    "aria-describedby": note && `${id}-note`,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
      onChange(currentTarget.value),
  };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {rows ? (
        <textarea {...common} rows={rows} />
      ) : (
        <input
          {...common}
          type="text"
          class="code"
          list={`${id}-list`}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
        />
      )}
      <datalist id={`${id}-list`}>
        {[...new Set(suggestions)].map((text) => (
          <option key={text} value={text} />
        ))}
      </datalist>
      {note && (
        <p id={`${id}-note`} class="hint">
          {note}
        </p>
      )}
    </div>
  );
}

interface ChoiceProps<Value, Chosen> {
  label: string;
  /** Each value with its title. */
  options: [Value, string][];
  chosen: Chosen;
  onChange(chosen: Chosen): void;
}

export function Choice<Value extends string>({
  label,
  options,
  chosen,
  onChange,
}: ChoiceProps<Value, Value>): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={chosen}
        onChange={({ currentTarget }) => onChange(currentTarget.value as Value)}
      >
        {options.map(([value, title]) => (
          <option key={value} value={value} translate={value !== title}>
            {title}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Choices<Value extends string>({
  label,
  options,
  chosen,
  onChange,
  note,
}: ChoiceProps<Value, Value[]> & { note?: string }): JSX.Element {
  const toggle = (value: Value): void =>
    onChange(
      options
        .map(([own]) => own)
        .filter((own) => chosen.includes(own) !== (own === value)),
    );
  return (
    <fieldset class="field">
      <legend>{label}</legend>
      <div class="choices">
        {options.map(([value, title]) => (
          <label key={value} class="switch" translate={value !== title}>
            <input
              type="checkbox"
              checked={chosen.includes(value)}
              onChange={() => toggle(value)}
            />
            {title}
          </label>
        ))}
      </div>
      {note && <p class="hint">{note}</p>}
    </fieldset>
  );
}
