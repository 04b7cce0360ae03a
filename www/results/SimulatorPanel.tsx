// Stepping by hand or by an agent, with some actions made unavailable.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Choice, Choices, Move } from "../engine/engine";
import { stateKey } from "../session/run";
import type { Session } from "../session/session";
import { loopStartOf, MAX_STEPS, wordOf } from "../session/simulation";
import { Changes } from "../ui/Changes";
import { oncePerDoubleClick } from "../ui/double-press";
import { count } from "../ui/Prose";
import { ALWAYS_USABLE, Result } from "../ui/Result";
import { Status } from "../ui/Status";
import { usePlaying } from "../ui/use-playing";
import { actionLabel, wordingOf } from "../ui/wording";
import { AgentStanding, GoalField, NeedsPlot } from "./AgentGoal";
import { Deadlock } from "./Deadlock";
import { FEW_STEPS, isFound, StepList } from "./StepList";
import { Timeline } from "./Timeline";

/** In characters. A longer state is told by how it differs from the initial one. */
const LONGEST_STATE = 120;
const MAX_BLOCKABLE = 200;

interface ListProps {
  session: Session;
  choices: Choices;
  search: string;
}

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
  const [search, setSearch] = useState("");
  const lists = position && { session, choices: position.choices, search };
  const isSearchable =
    search !== "" ||
    (position !== undefined &&
      (position.choices.choices.length + position.choices.refused.length >
        FEW_STEPS ||
        position.model.outline.actions.length > 2 * FEW_STEPS));
  return (
    <>
      <div class="agent" {...ALWAYS_USABLE}>
        <GoalField session={session} />
        {agent && (
          <Result of={simulation.position}>
            <AgentStanding {...agent} hasPreferences={hasPreferences} />
          </Result>
        )}
        {isSearchable && (
          <input
            type="search"
            class="step-search"
            aria-label="Search the steps"
            placeholder="Search the steps"
            spellcheck={false}
            autocapitalize="off"
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
        )}
      </div>
      <Status
        query={simulation.position}
        doing={simulation.goal.value ? "Planning" : "Composing"}
      />
      {position && lists && run && (
        <Result of={simulation.position} class="simulator">
          {agent ? (
            <div class="pursuit">
              <Disturbances {...lists} />
              {hasPreferences && <NeedsPlot {...agent} />}
            </div>
          ) : (
            <>
              <ChoiceList {...lists} start={run.start} />
              <Deadlock session={session} choices={position.choices} />
              <Unavailable
                {...lists}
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
  choices: { components, state, choices, choiceCount, incomparable },
  search,
  start,
}: ListProps & { start: string[] }): JSX.Element {
  const standing = ({ available, preferred }: Choice): string => {
    if (!available) return "unavailable";
    if (!preferred) return "";
    return incomparable ? "best, incomparable" : "best";
  };
  return (
    <div class="note">
      <p role="status">
        {session.system.value} is in{" "}
        {stateKey(state).length <= LONGEST_STATE ? (
          <code>{stateKey(state)}</code>
        ) : stateKey(state) === stateKey(start) ? (
          "its initial state"
        ) : (
          <>
            its initial state but for{" "}
            <code>
              <Changes
                components={components}
                step={{ state: start, target: state }}
              />
            </code>
          </>
        )}
        .{" "}
        {incomparable &&
          "Its best choices are incomparable: each is better in some respect."}
        {choices.length > 0 &&
          !choices.some(({ available }) => available) &&
          "Every allowed action is unavailable."}
        {choiceCount > choices.length &&
          ` Showing the best ${choices.length} of ${count(choiceCount, "choice")}. Make actions unavailable to see others.`}
      </p>
      <StepList
        label="Enabled actions"
        items={choices}
        {...{ components, search }}
      >
        {(choice) => (
          <button
            type="button"
            class={`choice ${choice.preferred ? "preferred" : ""}`}
            disabled={!choice.available}
            onClick={() => session.simulation.take(choice.step)}
          >
            <code>{actionLabel(session.model.value, choice.step)}</code>{" "}
            <span class="tag">{standing(choice)}</span>{" "}
            <span class="hint code">
              → <Changes components={components} step={choice.step} />
            </span>
          </button>
        )}
      </StepList>
    </div>
  );
}

/** What the world can do to an agent. A push may be a step that its threshold would not allow. */
function Disturbances({
  session,
  choices: { components, choices, choiceCount, refused, hasMoreRefused },
  search,
}: ListProps): JSX.Element {
  const model = session.model.value;
  const steps = [...choices.map(({ step }) => step), ...refused];
  const hasTwin = (step: Move): boolean =>
    steps.some((other) => other !== step && other.action === step.action);
  return (
    <div class="disturbances">
      <Unavailable session={session} search={search} legend="Block" />
      <fieldset class="pushes">
        <legend>Push</legend>
        <StepList
          label="Steps to push"
          items={steps.map((step) => ({ step }))}
          {...{ components, search }}
        >
          {({ step }) => (
            <button
              type="button"
              class="small"
              onClick={() => session.simulation.take(step)}
            >
              <code>{actionLabel(model, step)}</code>
              {!step.allowed && (
                <span class="hint"> {wordingOf(model).refused}</span>
              )}
              {(steps.length > FEW_STEPS || hasTwin(step)) && (
                <span class="hint code">
                  {" "}
                  → <Changes components={components} step={step} />
                </span>
              )}
            </button>
          )}
        </StepList>
        {(hasMoreRefused || choiceCount > choices.length) && (
          <p class="hint">
            There are too many steps to list. These are the best.
          </p>
        )}
      </fieldset>
    </div>
  );
}

function Unavailable({
  session: { model, simulation },
  search,
  legend,
}: Omit<ListProps, "choices"> & { legend: string }): JSX.Element {
  // An action that is blocked stays in the list, whatever the search.
  const isBlocked = (name: string): boolean =>
    simulation.unavailable.value.includes(name);
  const names = model.value?.outline.actions.map(({ name }) => name) ?? [];
  const found = names.filter((name) => isFound(search, name));
  const listed = new Set(found.slice(0, MAX_BLOCKABLE));
  return (
    <fieldset class="unavailable">
      <legend>{legend}</legend>
      {names
        .filter((name) => listed.has(name) || isBlocked(name))
        .map((name) => (
          <label key={name} class="code">
            <input
              type="checkbox"
              checked={isBlocked(name)}
              onChange={() => simulation.toggleUnavailable(name)}
            />
            {name}
          </label>
        ))}
      {found.length > listed.size && (
        <span class="hint">
          Search for the other {found.length - listed.size}.
        </span>
      )}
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
          onClick={oncePerDoubleClick(() => save(keyword))}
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
