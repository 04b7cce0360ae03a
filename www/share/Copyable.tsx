import type { JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";

export function Copyable({
  label,
  text,
  rows,
}: {
  label: string;
  text: string;
  /** For a text with line breaks. */
  rows?: number;
}): JSX.Element {
  const id = useId();
  const field = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState<{ text: string; message: string }>();
  const copy = async (): Promise<void> => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ text, message: "Copied." });
    } catch {
      setOutcome({
        text,
        message:
          "The browser does not allow copying. It is selected: press Ctrl+C or ⌘C.",
      });
    }
  };
  const common = {
    id,
    ref: field,
    class: "code",
    translate: false,
    readOnly: true,
    value: text,
    onFocus: () => field.current?.select(),
  };
  return (
    <div class="copyable">
      <label id={`${id}-label`} for={id}>
        {label}
      </label>
      {rows ? (
        <textarea {...common} rows={rows} wrap="off" />
      ) : (
        <input {...common} type="text" />
      )}
      <button type="button" aria-describedby={`${id}-label`} onClick={copy}>
        Copy
      </button>
      <span role="status" class="hint" translate={false}>
        {outcome?.text === text && outcome.message}
      </span>
    </div>
  );
}
