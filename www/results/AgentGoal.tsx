// The simulator's goal, and how the agent that pursues it stands.
import type { JSX } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import type { Journey } from "../engine/engine";
import { Plot } from "../map/Plot";
import type { Session } from "../session/session";
import type { Position, Simulation } from "../session/simulation";
import { Icon } from "../ui/Icon";
import { LocalForm } from "../ui/LocalForm";
import { Prose, sentence } from "../ui/Prose";

const MAX_SUGGESTED = 20;

export function GoalField({ session }: { session: Session }): JSX.Element {
  const { goal, position } = session.simulation;
  const [draft, setDraft] = useState(goal.value);
  useEffect(() => setDraft(goal.value), [goal.value]);
  const id = useId();
  const formulas = session.checks.list.value
    .filter(
      ({ system, isBranching }) =>
        system === session.system.value && !isBranching,
    )
    .slice(0, MAX_SUGGESTED);
  const refusal = position.value.value?.refusal;
  const pursue = (): void => {
    goal.value = draft.trim();
  };
  return (
    <LocalForm class="agent-goal" onSubmit={pursue}>
      <label>
        Goal
        <input
          type="text"
          class="code"
          list={`${id}-formulas`}
          value={draft}
          placeholder="A formula for an agent"
          spellcheck={false}
          autocapitalize="off"
          aria-invalid={refusal !== undefined}
          aria-describedby={`${id}-refusal`}
          onInput={({ currentTarget }) => setDraft(currentTarget.value)}
          onChange={pursue}
        />
      </label>
      <datalist id={`${id}-formulas`}>
        {formulas.map(({ name, formula }) => (
          <option key={name} value={formula} label={name} />
        ))}
      </datalist>
      <button type="submit" class="small">
        Plan
      </button>
      <p id={`${id}-refusal`} class="refusal" role="alert">
        {refusal && <Prose text={sentence(refusal)} />}
      </p>
    </LocalForm>
  );
}

interface AgentProps {
  simulation: Simulation;
  position: Position;
  journey: Journey;
}

/** Thresholds that cannot be compared are alternatives. */
function named({ levels }: Journey, positions: number[]): string {
  return positions.map((position) => levels[position]).join(" or ");
}

export function AgentStanding({
  simulation,
  position: { history },
  journey,
  hasPreferences,
}: AgentProps & { hasPreferences: boolean }): JSX.Element {
  const { loss, plan, accepts, stages, metAfter } = journey;
  const isMet = metAfter !== undefined && metAfter <= history.length;
  const needs = stages[history.length]?.needs ?? [];
  const state = loss ? "fails" : isMet || plan[0] ? "holds" : "vacuous";
  return (
    <p class={`agent-standing ${state}`} role="status" aria-label="Agent">
      {loss ? (
        <>
          <Icon name="fails" />{" "}
          <strong>
            {loss.step > 0
              ? `The goal was lost at step ${loss.step}.`
              : "The goal is out of reach."}
          </strong>{" "}
          <Prose text={loss.reason} />{" "}
          {loss.step > 0 && (
            <button
              type="button"
              class="link"
              onClick={() => simulation.goTo(loss.step - 1)}
            >
              Go back
            </button>
          )}
        </>
      ) : isMet ? (
        <>
          <Icon name="holds" />{" "}
          <strong>
            {metAfter > 0
              ? `The goal was met at step ${metAfter}.`
              : "The goal is met from the start."}
          </strong>{" "}
          No later step can undo that.
        </>
      ) : accepts === undefined ? (
        <>
          <strong>The agent stays.</strong> Every step that keeps its goal is
          blocked.
        </>
      ) : (
        <>
          <strong>
            {hasPreferences
              ? `It needs a threshold of ${named(journey, [accepts])}`
              : "It can meet its goal"}
          </strong>
          {!needs.includes(accepts) &&
            ` to get round the block, and ${named(journey, needs)} without it`}
          . Next: <code>{plan[0]?.action}</code>.
          {metAfter !== undefined && ` Step ${metAfter} will meet the goal.`}
        </>
      )}
    </p>
  );
}

/** The threshold that the agent needs at each moment, with the stricter ones lower. */
export function NeedsPlot({
  simulation,
  position: { history },
  journey,
}: AgentProps): JSX.Element {
  const { stages, accepts, loopStart, levels } = journey;
  // A plan's last stage is where its cycle starts again.
  const moments = loopStart === undefined ? stages : stages.slice(0, -1);
  const needs = moments.map(({ needs }, moment) =>
    moment === history.length && accepts !== undefined ? [accepts] : needs,
  );
  return (
    <Plot
      name="Threshold needed"
      values={needs.map(([level = Number.NaN]) => level + 1)}
      texts={needs.map((levels) => named(journey, levels) || "lost")}
      range={[0, levels.length]}
      position={history.length}
      loopStart={
        loopStart === undefined ? undefined : history.length + loopStart
      }
      onSelect={(moment) => simulation.goTo(moment)}
    />
  );
}
