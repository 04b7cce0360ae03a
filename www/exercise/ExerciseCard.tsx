// The task, the place for an answer, and how that fares.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Diagnostic } from "../engine/engine";
import { hasField } from "../share/panels";
import { Icon } from "../ui/Icon";
import { Prose, sentence, withFullStop } from "../ui/Prose";
import { Status } from "../ui/Status";
import { useSteadyHeight } from "../ui/use-steady-height";
import { AnswerField } from "./AnswerField";
import { type Assignment, whatIsOpen } from "./assignment";
import type { Attempt } from "./attempt";
import { Goals } from "./Goals";
import type { Spotlight } from "./spotlight";

interface Props {
  attempt: Attempt;
  spotlight: Spotlight;
}

export function ExerciseCard({ attempt, spotlight }: Props): JSX.Element {
  const { assignment, session, work, isReadOnly } = attempt;
  const { kind, task, hint } = assignment;
  const [isHinted, setIsHinted] = useState(false);
  // What is below must not jump: the box never shrinks, and does not grow during a drag.
  const outcome = useSteadyHeight<HTMLDivElement>(
    hasField(kind) ? undefined : "",
  );
  useLayoutEffect(
    () =>
      spotlight.isSliderHeld.subscribe((isHeld) => {
        const box = outcome.current;
        if (box)
          box.style.maxHeight = isHeld
            ? `${box.getBoundingClientRect().height}px`
            : "";
      }),
    [spotlight],
  );
  return (
    <section
      class={`exercise-card of-${kind}`}
      aria-label="Exercise"
      translate={false}
    >
      <div class="task">
        <Paragraphs texts={task.length > 0 ? task : [USUAL_TASKS[kind]]} />
        {hasField(kind) && <AnswerField attempt={attempt} />}
        {isReadOnly ? (
          <p class="hint">This exercise is read-only.</p>
        ) : (
          session.restriction && <WhatIsOpen attempt={attempt} />
        )}
        <div class="row">
          {hint.length > 0 && (
            <button
              type="button"
              class="small hint-switch"
              aria-expanded={isHinted}
              onClick={() => setIsHinted(!isHinted)}
            >
              {isHinted ? "Hide hint" : "Show hint"}
            </button>
          )}
          <button type="button" class="small" onClick={() => attempt.save()}>
            Save answer
          </button>
          {!isReadOnly && <OpenAnswer attempt={attempt} />}
        </div>
        <Refusal attempt={attempt} />
        {isHinted && (
          <div class="notice">
            <Paragraphs texts={hint} />
          </div>
        )}
      </div>
      <div class="outcome" ref={outcome}>
        <Standing attempt={attempt} />
        <Goals attempt={attempt} spotlight={spotlight} />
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

function OpenAnswer({ attempt }: { attempt: Attempt }): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <button
        type="button"
        class="small"
        onClick={() => picker.current?.click()}
      >
        Open answer
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          const [file] = currentTarget.files ?? [];
          if (file) void attempt.open(file);
          // Otherwise picking the same file again would be no change.
          currentTarget.value = "";
        }}
      />
    </>
  );
}

function Refusal({ attempt }: { attempt: Attempt }): JSX.Element | null {
  if (!attempt.refusal.value) return null;
  const { message, foreign } = attempt.refusal.value;
  return (
    <p class="notice" role="alert">
      <Prose text={message} />{" "}
      {foreign && (
        <button
          type="button"
          class="small"
          onClick={() => attempt.take(foreign)}
        >
          Use it anyway
        </button>
      )}
    </p>
  );
}

function WhatIsOpen({
  attempt: { assignment, session },
}: {
  attempt: Attempt;
}): JSX.Element {
  const isRefused = session.editor.isRefused.value;
  return (
    <p
      class={`open-parts ${isRefused ? "refused" : "hint"}`}
      aria-live="polite"
    >
      {isRefused && <span class="unseen">That is locked. </span>}
      <Prose text={whatIsOpen(assignment)} />
    </p>
  );
}

function Standing({ attempt }: { attempt: Attempt }): JSX.Element {
  const marking = attempt.marking.value;
  const [heading, rest] = marking?.solved
    ? ["Solved.", sentence(marking.summary)]
    : notYet(attempt);
  const help =
    hasField(attempt.assignment.kind) &&
    !attempt.isBlank &&
    marking?.errors[0]?.help;
  return (
    <>
      <p class={`notice goal ${marking?.solved ? "holds" : ""}`} role="status">
        {marking?.solved && <Icon name="holds" />} <strong>{heading}</strong>{" "}
        <Prose text={rest} />
      </p>
      {help && (
        <p class="hint">
          <Prose text={help} />
        </p>
      )}
    </>
  );
}

function notYet({
  assignment,
  isBlank,
  isSubmitted,
  marking,
  work,
}: Attempt): [string, string] {
  if (isBlank) return ["Not yet answered.", ""];
  if (!isSubmitted) return ["Not yet checked.", "Press Enter."];
  if (work.error.value || work.stopped.value) return ["Not yet marked.", ""];
  // For the moment that a quick marking takes, the last one stands in, unless it would say too much.
  const last = work.progress.value ? undefined : work.value.value;
  const shown =
    marking.value ??
    (hasField(assignment.kind) || last?.solved ? undefined : last);
  if (!shown) return ["Not yet:", "checking…"];
  const [error] = shown.errors;
  return [
    "Not yet:",
    withFullStop(error ? inWords(error, assignment) : shown.summary),
  ];
}

function inWords(
  { line, to, message }: Diagnostic,
  { kind }: Assignment,
): string {
  const place = hasField(kind) || to === 0 ? "" : `on line ${line}, `;
  return place + message;
}
