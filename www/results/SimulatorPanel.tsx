// Stepping by hand or by an agent, with some actions made unavailable.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Choice, Choices, Move } from "../engine/engine";
import { stateKey } from "../session/run";
import type { Session } from "../session/session";
import { loopStartOf, MAX_STEPS, wordOf } from "../session/simulation";
import { Target } from "../ui/LocalState";
import { count } from "../ui/Prose";
import { ALWAYS_USABLE, Result } from "../ui/Result";
import { Status } from "../ui/Status";
import { usePlaying } from "../ui/use-playing";
import { actionLabel, wordingOf } from "../ui/wording";
import { AgentStanding, GoalField, NeedsPlot } from "./AgentGoal";
import { Deadlock } from "./Deadlock";
import { Timeline } from "./Timeline";

export function SimulatorControls({
  session: { simulation },
}: {
  session: Session;
}): JSX.Element {
  const { history: { length } = [], journey } =
    simulation.position.value.value ?? {};
  const [playing, setPlaying] = usePlaying(() => simulation.advance());
  return (
    <div class="stepper">
      <button
        type="button"
        class="small"
        disabled={length === 0}
        onClick={() => simulation.goTo(length - 1)}
      >
        Back
      </button>
      <button
        type="button"
        class="small"
        disabled={length === 0}
        onClick={() => simulation.goTo(0)}
      >
        Reset
      </button>
      {journey && (
        <button
          type="button"
          class="small"
          disabled={journey.plan.length === 0}
          onClick={() => simulation.advance()}
        >
          Step
        </button>
      )}
      <button
        type="button"
        class="small"
        onClick={() => setPlaying(!playing && simulation.advance())}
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
  const journey = position?.journey;
  const agent = position && journey && { simulation, position, journey };
  const hasPreferences = position?.model.outline.hasPreferences ?? false;
  return (
    <>
      <div class="agent" {...ALWAYS_USABLE}>
        <GoalField session={session} />
        {agent && (
          <Result of={simulation.position}>
            <AgentStanding {...agent} hasPreferences={hasPreferences} />
          </Result>
        )}
      </div>
      <Status
        query={simulation.position}
        doing={simulation.goal.value ? "Planning" : "Composing"}
      />
      {position && run && (
        <Result of={simulation.position} class="simulator">
          {agent ? (
            <div class="pursuit">
              <Disturbances session={session} {...position.choices} />
              {hasPreferences && <NeedsPlot {...agent} />}
            </div>
          ) : (
            <>
              <ChoiceList session={session} {...position.choices} />
              <Deadlock session={session} choices={position.choices} />
              <Unavailable
                session={session}
                legend="Make actions unavailable, and watch the agent fall back"
              />
            </>
          )}
          {run.steps.length > 0 && (
            <Timeline
              model={session.model.value}
              run={run}
              ending={run.isPlanned ? "…" : "now"}
              onStep={(length) => simulation.goTo(length)}
            />
          )}
          {position.history.length === MAX_STEPS && (
            <p class="note">
              The history is full at {MAX_STEPS} steps. Go back or reset.
            </p>
          )}
          {position.history.length > 0 && session.isFree && (
            <Save session={session} history={position.history} />
          )}
        </Result>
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

/** What the world can do to an agent. A push may be a step that its threshold would not allow. */
function Disturbances({
  session,
  choices,
  misses,
}: Choices & { session: Session }): JSX.Element {
  const model = session.model.value;
  const steps = [...choices.map(({ step }) => step), ...misses];
  const hasTwin = (step: Move): boolean =>
    steps.some((other) => other !== step && other.action === step.action);
  return (
    <div class="disturbances">
      <Unavailable session={session} legend="Block" />
      <fieldset class="pushes">
        <legend>Push</legend>
        {steps.map((step, index) => (
          // By position, so that the focus stays in the list as the steps change.
          <button
            key={index}
            type="button"
            class="small"
            onClick={() => session.simulation.take(step)}
          >
            <code>{actionLabel(model, step)}</code>
            {hasTwin(step) && (
              <span class="hint code">
                {" "}
                → <Target {...step} />
              </span>
            )}
            {!step.allowed && (
              <span class="hint"> {wordingOf(model).refused}</span>
            )}
          </button>
        ))}
      </fieldset>
    </div>
  );
}

function Unavailable({
  session: { model, simulation },
  legend,
}: {
  session: Session;
  legend: string;
}): JSX.Element {
  return (
    <fieldset class="unavailable">
      <legend>{legend}</legend>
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
