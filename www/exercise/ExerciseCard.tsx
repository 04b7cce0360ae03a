// The task, the place for an answer, and how that fares.
import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import type { Diagnostic } from "../engine/engine";
import { hasField } from "../share/panels";
import { download } from "../ui/download";
import { Icon } from "../ui/Icon";
import { listed, Prose, sentence } from "../ui/Prose";
import { Status } from "../ui/Status";
import { useSteadyHeight } from "../ui/use-steady-height";
import type { Assignment } from "./assignment";
import type { Attempt } from "./attempt";
import { Goals } from "./Goals";

interface Props {
  attempt: Attempt;
  /** Whether the verdicts are on the page, so that the goals need not explain them. */
  showsChecks: boolean;
}

export function ExerciseCard({ attempt, showsChecks }: Props): JSX.Element {
  const { assignment, session, work } = attempt;
  const { kind, task, hint } = assignment;
  const [isHinted, setIsHinted] = useState(false);
  // What is below must not jump under a pointer that drags a slider.
  const outcome = useSteadyHeight<HTMLDivElement>(
    hasField(kind) ? undefined : "",
  );
  const last = work.value.value?.marking;
  const isCurrent = attempt.marking.value !== undefined;
  return (
    <section class="exercise-card" aria-label="Exercise" translate={false}>
      <div class="task">
        <Paragraphs texts={task.length > 0 ? task : [USUAL_TASKS[kind]]} />
        {hasField(kind) && <AnswerField attempt={attempt} />}
        {session.restriction && <WhatIsOpen attempt={attempt} />}
        <div class="row">
          {hint.length > 0 && (
            <button
              type="button"
              class="small"
              aria-expanded={isHinted}
              onClick={() => setIsHinted(!isHinted)}
            >
              {isHinted ? "Hide hint" : "Show hint"}
            </button>
          )}
          <button
            type="button"
            class="small"
            onClick={() => download("answer.sca", attempt.file)}
          >
            Save answer
          </button>
        </div>
        {isHinted && (
          <div class="notice">
            <Paragraphs texts={hint} />
          </div>
        )}
      </div>
      <div class="outcome" ref={outcome}>
        <Standing attempt={attempt} />
        {last && (
          <Goals
            goals={last.goals}
            isBrief={showsChecks}
            isStale={!isCurrent}
          />
        )}
        <Status query={work} doing="Marking" />
      </div>
    </section>
  );
}

const USUAL_TASKS: Record<Assignment["kind"], string> = {
  thresholds: "Set the thresholds so that every goal is met.",
  component: "Edit the model so that every goal is met.",
  formula: "Write a formula that meets every goal.",
  trace: "Write a trace that meets every goal.",
};

function Paragraphs({ texts }: { texts: string[] }): JSX.Element {
  return (
    <>
      {texts.map((text, index) => (
        <p key={index}>
          <Prose text={text} />
        </p>
      ))}
    </>
  );
}

function AnswerField({ attempt }: { attempt: Attempt }): JSX.Element {
  const id = useId();
  const { kind } = attempt.assignment;
  const isBlank = attempt.submitted.value.trim() === "";
  const [error] = isBlank ? [] : (attempt.marking.value?.errors ?? []);
  // Not a form, since a sandboxed frame may not submit one.
  return (
    <div class="answer">
      <label for={id}>Your {kind}</label>
      <input
        id={id}
        type="text"
        class="code"
        value={attempt.answer.value}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        enterkeyhint="done"
        aria-invalid={error !== undefined}
        aria-describedby={`${id}-help`}
        onInput={({ currentTarget }) => {
          attempt.answer.value = currentTarget.value;
        }}
        onKeyDown={({ key, isComposing }) => {
          if (key === "Enter" && !isComposing) attempt.submit();
        }}
      />
      <button type="button" class="primary" onClick={() => attempt.submit()}>
        Check answer
      </button>
      <p id={`${id}-help`} class="hint">
        <Prose
          text={error?.help ?? (kind === "formula" ? FORMULA_HELP : TRACE_HELP)}
        />
      </p>
    </div>
  );
}

const FORMULA_HELP =
  "`G` always, `F` eventually, `X` next, `U` until, `A` on all behaviors, `E` on some, `!` not, `&` and, `|` or, `->` implies.";
const TRACE_HELP =
  "Actions with commas between. In `a, (b, c)^w` the last two repeat for ever.";

function WhatIsOpen({
  attempt: { assignment, session },
}: {
  attempt: Attempt;
}): JSX.Element {
  const families = assignment.editable.map((name) => name.replace(/\[.*/, ""));
  const names =
    assignment.kind === "component"
      ? [...new Set(families)]
      : assignment.editable;
  const what =
    assignment.kind === "component"
      ? "what is between the braces"
      : "the threshold";
  const isRefused = session.editor.isRefused.value;
  return (
    <p
      class={`open-parts ${isRefused ? "refused" : "hint"}`}
      aria-live="polite"
    >
      {isRefused && <span class="unseen">That is locked. </span>}
      <Prose
        text={`You can change only ${what} of ${listed(names.map((name) => `\`${name}\``))}.`}
      />
    </p>
  );
}

function Standing({ attempt }: { attempt: Attempt }): JSX.Element {
  const marking = attempt.marking.value;
  const isChecked = attempt.answer.value === attempt.submitted.value;
  const isSolved = marking?.solved === true && isChecked;
  const [heading, rest] = isSolved
    ? ["Solved.", sentence(marking.summary)]
    : notYet(attempt);
  return (
    <p class={`notice goal ${isSolved ? "holds" : ""}`} role="status">
      {isSolved && <Icon name="holds" />} <strong>{heading}</strong>{" "}
      <Prose text={rest} />
    </p>
  );
}

function notYet({
  assignment,
  answer,
  submitted,
  marking,
  work,
}: Attempt): [string, string] {
  if (hasField(assignment.kind) && answer.value.trim() === "")
    return ["Not yet answered.", ""];
  if (answer.value !== submitted.value)
    return ["Not yet checked.", "Press Enter."];
  if (work.error.value || work.stopped.value) return ["Not yet marked.", ""];
  // For the moment that a quick marking takes, the last one stands in, unless it would say too much.
  const last = work.progress.value ? undefined : work.value.value?.marking;
  const shown =
    marking.value ??
    (hasField(assignment.kind) || last?.solved ? undefined : last);
  if (!shown) return ["Not yet:", "checking…"];
  const [error] = shown.errors;
  return ["Not yet:", error ? inWords(error, assignment) : `${shown.summary}.`];
}

function inWords(
  { line, to, message }: Diagnostic,
  { kind }: Assignment,
): string {
  const place = hasField(kind) || to === 0 ? "" : `on line ${line}, `;
  return `${place}${message}${message.endsWith("?") ? "" : "."}`;
}
