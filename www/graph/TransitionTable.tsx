// The graph as text.
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Drawing, DrawnState, Move } from "../engine/engine";
import { moveKey, stateKey } from "../session/run";
import { Changes } from "../ui/Changes";
import { Target } from "../ui/LocalState";
import { Scroller } from "../ui/Scroller";
import { pageOf, WINDOW, withSteps } from "./excerpt";
import { type Emphasis, stateNotes } from "./system-diagram";

/** With more components, a state is told by how it differs from another. */
const MAX_NARROW = 8;

interface Props {
  system: string;
  drawing: Drawing;
  emphasis: Emphasis;
  /** Whether it is a component in a system, where its own threshold decides nothing. */
  isPart: boolean;
}

export function TransitionTable({
  system,
  drawing,
  emphasis,
  isPart,
}: Props): JSX.Element {
  const { run } = emphasis;
  const table = useRef<HTMLTableElement>(null);
  useLayoutEffect(
    () => keepInView(table.current),
    [drawing, run && (run.step ? moveKey(run.step) : stateKey(run.state))],
  );
  const { components, states } = drawing;
  const start = run?.start ?? states.find(({ initial }) => initial)?.locals;
  const wide =
    start && components.length > MAX_NARROW ? { components, start } : undefined;
  const transitions = withSteps(drawing, run ? pageOf(run, WINDOW) : []);
  return (
    <Scroller label={`Transitions of ${system}`}>
      <table class="data transitions" ref={table}>
        <thead>
          <tr>
            {[
              wide
                ? "From the initial state, but for"
                : `From (${stateKey(components)})`,
              "Action",
              "Preference",
              wide ? "Changes" : "To",
              ...(isPart ? [] : ["Allowed"]),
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
                transitions={transitions.filter(({ from }) => from === index)}
                emphasis={emphasis}
                isPart={isPart}
                wide={wide}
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
  isPart,
  wide,
}: {
  state: DrawnState;
  transitions: Drawing["transitions"];
  emphasis: Emphasis;
  isPart: boolean;
  wide: { components: string[]; start: string[] } | undefined;
}): JSX.Element {
  const { run, selected, hidesForbidden, onSelect, onExpand } = emphasis;
  const steps = transitions
    .map(({ step }) => step)
    .filter(({ allowed }) => allowed || !hidesForbidden);
  const changes = (
    step: Pick<Move, "state" | "target">,
  ): JSX.Element | undefined =>
    wide && (
      <Changes components={wide.components} step={step} most={Infinity} />
    );
  const source = (
    <th
      scope="rowgroup"
      rowSpan={Math.max(1, steps.length)}
      class={
        run && stateKey(run.state) === stateKey(state.locals)
          ? "current"
          : undefined
      }
    >
      <code>
        {wide
          ? changes({ state: wide.start, target: state.locals })
          : stateKey(state.locals)}
      </code>{" "}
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
          <td colSpan={isPart ? 3 : 4} class="hint">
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
          <td class="code">{changes(step) ?? <Target {...step} />}</td>
          {!isPart && <td>{step.allowed ? "yes" : "no"}</td>}
        </tr>
      ))}
    </tbody>
  );
}

/** Scrolls to the run's step, or at its end to its state. `scrollIntoView` would move the page too. */
function keepInView(table: HTMLTableElement | null): void {
  const scroller = table?.parentElement;
  const row =
    table?.querySelector("[aria-current]") ??
    table?.querySelector("th.current")?.parentElement;
  if (!table || !scroller || !row) return;
  const frame = scroller.getBoundingClientRect();
  const heading = table.tHead?.offsetHeight ?? 0;
  const { top, bottom } = row.getBoundingClientRect();
  const [above, below] = [
    frame.top + heading - top,
    bottom - frame.top - scroller.clientHeight,
  ];
  if (above > 0 || below > 0) scroller.scrollTop -= above;
}
