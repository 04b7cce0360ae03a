// Stepping by hand, with some actions made unavailable.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Choice, Choices, Move } from "../engine/engine";
import { stateKey } from "../session/run";
import type { Session } from "../session/session";
import { loopStartOf, MAX_STEPS, wordOf } from "../session/simulation";
import { Target } from "../ui/LocalState";
import { count } from "../ui/Prose";
import { freshness, Status } from "../ui/Status";
import { usePlaying } from "../ui/use-playing";
import { actionLabel } from "../ui/wording";
import { Deadlock } from "./Deadlock";
import { Timeline } from "./Timeline";

export function SimulatorControls({
  session: { simulation },
}: {
  session: Session;
}): JSX.Element {
  const length = simulation.run.value?.steps.length ?? 0;
  const [playing, setPlaying] = usePlaying(() => simulation.takePreferred());
  return (
    <div class="stepper">
      <button
        type="button"
        class="small"
        disabled={length === 0}
        onClick={() => simulation.goBackTo(length - 1)}
      >
        Back
      </button>
      <button
        type="button"
        class="small"
        disabled={length === 0}
        onClick={() => simulation.goBackTo(0)}
      >
        Reset
      </button>
      <button
        type="button"
        class="small"
        onClick={() => setPlaying(!playing && simulation.takePreferred())}
      >
        {playing ? "Pause" : "Auto-play"}
      </button>
    </div>
  );
}

export function SimulatorPanel({ session }: { session: Session }): JSX.Element {
  const { simulation } = session;
  const [position, run] = [
    simulation.position.value.value,
    simulation.run.value,
  ];
  return (
    <>
      <Status query={simulation.position} doing="Composing" />
      {position && run && (
        <div class={`simulator ${freshness(simulation.position)}`}>
          <ChoiceList session={session} {...position.choices} />
          <Deadlock session={session} choices={position.choices} />
          <Unavailable session={session} />
          {run.steps.length > 0 && (
            <Timeline
              model={session.model.value}
              run={run}
              ending="now"
              onStep={(length) => simulation.goBackTo(length)}
            />
          )}
          {run.steps.length === MAX_STEPS && (
            <p class="note">
              The history is full at {MAX_STEPS} steps. Go back or reset.
            </p>
          )}
          {run.steps.length > 0 && session.access === "edit" && (
            <Save session={session} history={run.steps} />
          )}
        </div>
      )}
    </>
  );
}

function ChoiceList({
  session,
  state,
  choices,
  choiceCount,
  incomparable,
}: Choices & { session: Session }): JSX.Element {
  const standing = ({ available, preferred }: Choice): string => {
    if (!available) return "unavailable";
    if (!preferred) return "";
    return incomparable ? "best, incomparable" : "best";
  };
  return (
    <div class="note">
      <p role="status">
        {session.system.value} is in <code>{stateKey(state)}</code>.{" "}
        {incomparable &&
          "Its best choices are incomparable: each is better in some respect."}
        {choices.length > 0 &&
          !choices.some(({ available }) => available) &&
          "Every allowed action is unavailable."}
        {choiceCount > choices.length &&
          ` Showing ${choices.length} of ${count(choiceCount, "choice")}.`}
      </p>
      <ul class="chips" aria-label="Enabled actions">
        {choices.map((choice, index) => (
          // By position, so that the focus stays in the list as the choices change.
          <li key={index}>
            <button
              type="button"
              class={`choice ${choice.preferred ? "preferred" : ""}`}
              disabled={!choice.available}
              onClick={() => session.simulation.take(choice.step)}
            >
              <code>{actionLabel(session.model.value, choice.step)}</code>{" "}
              <span class="tag">{standing(choice)}</span>{" "}
              <span class="hint code">
                → <Target {...choice.step} />
              </span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

function Unavailable({
  session: { model, simulation },
}: {
  session: Session;
}): JSX.Element {
  return (
    <fieldset class="unavailable">
      <legend>Make actions unavailable, and watch the agent fall back</legend>
      {model.value?.outline.actions.slice(0, 200).map(({ name }) => (
        <label key={name} class="code">
          <input
            type="checkbox"
            checked={simulation.unavailable.value.includes(name)}
            onChange={() => simulation.toggleUnavailable(name)}
          />
          {name}
        </label>
      ))}
    </fieldset>
  );
}

function Save({
  session,
  history,
}: {
  session: Session;
  history: Move[];
}): JSX.Element {
  const [repeats, setRepeats] = useState(false);
  const loopStart = loopStartOf(history);
  const save = (keyword: string): void => {
    const taken = new Set(
      session.model.value?.outline.traces.map(({ name }) => name),
    );
    let number = 1;
    while (taken.has(`run${number}`)) number += 1;
    session.editor.append(
      `${keyword} run${number}: ${session.system.value} = ${wordOf(history, repeats ? loopStart : undefined)}`,
    );
  };
  return (
    <p class="note row">
      {["trace", "keep"].map((keyword) => (
        <button
          key={keyword}
          type="button"
          class="small"
          disabled={!session.isCurrent.value}
          onClick={() => save(keyword)}
        >
          Save as {keyword}
        </button>
      ))}
      {loopStart !== undefined && (
        <label class="switch">
          <input
            type="checkbox"
            checked={repeats}
            onChange={() => setRepeats(!repeats)}
          />
          Repeat from step {loopStart + 1} for ever
        </label>
      )}
    </p>
  );
}
