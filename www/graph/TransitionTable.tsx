// The graph as text.
import type { JSX } from "preact";
import type { Drawing, DrawnState } from "../engine/engine";
import { moveKey, stateKey } from "../session/run";
import { Target } from "../ui/LocalState";
import { Scroller } from "../ui/Scroller";
import { type Emphasis, stateNotes } from "./system-diagram";

interface Props {
  system: string;
  drawing: Drawing;
  emphasis: Emphasis;
}

export function TransitionTable({
  system,
  drawing,
  emphasis,
}: Props): JSX.Element {
  return (
    <Scroller label={`Transitions of ${system}`}>
      <table class="data">
        <thead>
          <tr>
            {[
              `From (${stateKey(drawing.components)})`,
              "Action",
              "Preference",
              "To",
              "Allowed",
            ].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        {drawing.states.map(
          (state, index) =>
            !(emphasis.hidesForbidden && state.cutOff) && (
              <StateRows
                key={stateKey(state.locals)}
                state={state}
                transitions={drawing.transitions.filter(
                  ({ from }) => from === index,
                )}
                emphasis={emphasis}
              />
            ),
        )}
      </table>
    </Scroller>
  );
}

function StateRows({
  state,
  transitions,
  emphasis,
}: {
  state: DrawnState;
  transitions: Drawing["transitions"];
  emphasis: Emphasis;
}): JSX.Element {
  const { run, selected, hidesForbidden, onSelect, onExpand } = emphasis;
  const steps = transitions
    .map(({ step }) => step)
    .filter(({ allowed }) => allowed || !hidesForbidden);
  const source = (
    <th scope="rowgroup" rowSpan={Math.max(1, steps.length)}>
      <code>{stateKey(state.locals)}</code>{" "}
      <span class="hint">{stateNotes(state).join(", ")}</span>{" "}
      {state.expandable && (
        <button
          type="button"
          class="small"
          onClick={() => onExpand?.(state.locals)}
        >
          + more
        </button>
      )}
    </th>
  );
  return (
    <tbody>
      {steps.length === 0 && (
        <tr>
          {source}
          <td colSpan={4} class="hint">
            {state.expandable ? "not shown" : "no transitions"}
          </td>
        </tr>
      )}
      {steps.map((step, row) => (
        <tr
          key={moveKey(step)}
          aria-current={
            run?.step && moveKey(run.step) === moveKey(step)
              ? "step"
              : undefined
          }
        >
          {row === 0 && source}
          <td>
            <button
              type="button"
              class="link code"
              aria-pressed={moveKey(step) === selected}
              onClick={() => onSelect?.(step)}
            >
              {step.action}
            </button>
          </td>
          <td class="code">{step.preference}</td>
          <td class="code">
            <Target {...step} />
          </td>
          <td>{step.allowed ? "yes" : "no"}</td>
        </tr>
      ))}
    </tbody>
  );
}
