// Where the student writes a formula or a trace.
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { Prose } from "../ui/Prose";
import { commandOf } from "../workspace/UndoRedo";
import type { Attempt } from "./attempt";

const FORMULA_HELP =
  "`G` always, `F` eventually, `X` next, `U` until, `A` on all behaviors, `E` on some, `!` not, `&` and, `|` or, `->` implies.";
const TRACE_HELP =
  "Actions with commas between. In `a, (b, c)^w` the last two repeat for ever.";

export function AnswerField({ attempt }: { attempt: Attempt }): JSX.Element {
  const id = useId();
  const { assignment, field, isReadOnly } = attempt;
  const [error] = attempt.isBlank ? [] : (attempt.marking.value?.errors ?? []);
  const onKeyDown = (event: KeyboardEvent): void => {
    const command = commandOf(event);
    if (command && !isReadOnly) {
      event.preventDefault();
      field[command]();
    } else if (event.key === "Enter" && !event.isComposing) attempt.submit();
  };
  // Not a form, since a sandboxed frame may not submit one.
  return (
    <div class="answer">
      <label for={id}>Your {assignment.kind}</label>
      <input
        id={id}
        type="text"
        class="code"
        value={field.text.value}
        readOnly={isReadOnly}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        enterkeyhint="done"
        aria-invalid={error !== undefined}
        aria-describedby={`${id}-help`}
        onInput={({ currentTarget }) => field.type(currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <button
        type="button"
        class="primary"
        disabled={isReadOnly}
        onClick={() => attempt.submit()}
      >
        Check answer
      </button>
      <p id={`${id}-help`} class="hint">
        <Prose
          text={assignment.kind === "formula" ? FORMULA_HELP : TRACE_HELP}
        />
      </p>
    </div>
  );
}
