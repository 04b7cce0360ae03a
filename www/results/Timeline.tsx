// A run as a table: a column for each step, and a lane for each component.
import { type ComponentChildren, Fragment, type JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Model, Move } from "../engine/engine";
import { Plots } from "../map/Plots";
import type { Run } from "../session/run";
import { LocalState } from "../ui/LocalState";
import { count } from "../ui/Prose";
import { Scroller } from "../ui/Scroller";
import { actionLabel, wordingOf } from "../ui/wording";

/** A longer run is shown a page of steps at a time. */
const PAGE = 60;
/** Of more components than this, those that take no part in the run are folded away. */
const MAX_LANES = 8;

interface Props {
  model: Model | undefined;
  run: Run;
  /** The heading of the last column of a finite run. */
  ending?: ComponentChildren;
  suspects?: string[];
  onStep(position: number): void;
  /** Further rows, given the positions that have a column. */
  children?: (positions: number[]) => ComponentChildren;
}

export function columnClass(
  { position, loopStart, findingAt }: Run,
  column: number,
): string {
  return `${column === position ? "current" : ""} ${column === loopStart ? "loop-start" : ""} ${column === findingAt ? "finding" : ""}`;
}

export function Timeline({
  model,
  run,
  ending = "end",
  suspects = [],
  onStep,
  children,
}: Props): JSX.Element {
  const table = useRef<HTMLTableElement>(null);
  useEffect(() => keepInView(table.current), [run.position]);
  const first =
    Math.floor(
      Math.min(run.position, Math.max(0, run.steps.length - 1)) / PAGE,
    ) * PAGE;
  const positions = run.steps
    .slice(first, first + PAGE)
    .map((_, index) => first + index);
  const showsEnd =
    run.loopStart === undefined && first + PAGE >= run.steps.length;
  const [showsAll, setShowsAll] = useState(false);
  const all = run.components.map((name, lane) => ({ name, lane }));
  const involved = all.filter(
    ({ name, lane }) =>
      all.length <= MAX_LANES ||
      suspects.includes(name) ||
      takesPart(model, run, lane),
  );
  const folded = all.length - involved.length;
  return (
    <>
      <Scroller label="Timeline">
        <table
          class="timeline"
          ref={table}
          style={{ "--steps": positions.length + Number(showsEnd) }}
        >
          <thead>
            <Phases run={run} positions={positions} />
            <tr>
              <td />
              {positions.map((position) => (
                <th
                  key={position}
                  scope="col"
                  class={columnClass(run, position)}
                >
                  <StepButton
                    model={model}
                    run={run}
                    position={position}
                    onStep={onStep}
                  />
                </th>
              ))}
              {showsEnd && (
                <th
                  scope="col"
                  class={`ending ${columnClass(run, run.steps.length)}`}
                >
                  {ending}
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {(showsAll ? all : involved).map(({ name, lane }) => (
              <tr key={name}>
                <th
                  scope="row"
                  class={suspects.includes(name) ? "suspect" : undefined}
                >
                  {name}
                </th>
                {positions.map((position) => (
                  <td key={position} class={columnClass(run, position)}>
                    <StateCell run={run} position={position} lane={lane} />{" "}
                    <Label text={shareIn(model, run.steps[position], lane)} />
                  </td>
                ))}
                {showsEnd && (
                  <td class={columnClass(run, run.steps.length)}>
                    <StateCell
                      run={run}
                      position={run.steps.length}
                      lane={lane}
                    />
                  </td>
                )}
              </tr>
            ))}
            {folded > 0 && (
              <tr>
                <td colSpan={positions.length + 1} class="folded">
                  <button
                    type="button"
                    class="link"
                    onClick={() => setShowsAll(!showsAll)}
                  >
                    {showsAll ? "Hide" : "Show"} the{" "}
                    {count(folded, "component")} in which nothing changes
                  </button>
                </td>
              </tr>
            )}
          </tbody>
          {children?.(positions)}
        </table>
      </Scroller>
      <Plots model={model} run={run} onStep={onStep} />
    </>
  );
}

/** The headings over the steps that are past, that happen once, and that repeat. */
function Phases({
  run: { position, loopStart, isPlanned },
  positions,
}: {
  run: Run;
  positions: number[];
}): JSX.Element | null {
  if (loopStart === undefined && !isPlanned) return null;
  const before = (end = Number.POSITIVE_INFINITY): number =>
    positions.filter((other) => other < end).length;
  const past = isPlanned ? before(position) : 0;
  const phases = [
    { text: "so far", span: past },
    { text: isPlanned ? "plan" : "once", span: before(loopStart) - past },
    {
      text: isPlanned ? "↻ plan, for ever" : "↻ repeats for ever",
      span: positions.length - before(loopStart),
      kind: "loop",
    },
  ];
  return (
    <tr class="phases">
      <td />
      {phases
        .filter(({ span }) => span > 0)
        .map(({ text, span, kind }) => (
          <th key={text} colSpan={span} scope="colgroup" class={kind}>
            {text}
          </th>
        ))}
    </tr>
  );
}

function takesPart(model: Model | undefined, run: Run, lane: number): boolean {
  return run.steps.some(
    ({ state, target, parts }) =>
      state[lane] !== target[lane] ||
      (parts[lane] && parts[lane].preference !== model?.outline.best),
  );
}

/** What a component adds to a step, less all that the step's own heading says already. */
function shareIn(
  model: Model | undefined,
  step: Move | undefined,
  lane: number,
): string {
  const part = step?.parts[lane];
  if (!part || step.parts.length === 1) return "";
  const shown = step.action.split("+");
  if (part.action.split("+").some((action) => !shown.includes(action)))
    return actionLabel(model, part);
  return part.preference === model?.outline.best ? "" : part.preference;
}

/** An action's label, which may wrap between the action's parts and before its preference. */
function Label({ text }: { text: string }): JSX.Element {
  return (
    <>
      {text.split(/(?=[+(])/).map((piece, index) => (
        <Fragment key={index}>
          {index > 0 && <wbr />}
          <span class="unbroken">{piece}</span>
        </Fragment>
      ))}
    </>
  );
}

/** A component's state as a step starts. */
function StateCell({
  run,
  position,
  lane,
}: {
  run: Run;
  position: number;
  lane: number;
}): JSX.Element {
  const previous = run.steps[position - 1];
  return (
    <span class="local-state">
      <LocalState
        state={(previous?.target ?? run.start)[lane] ?? ""}
        before={previous?.state[lane]}
        isWhole={position === run.position}
      />
    </span>
  );
}

function StepButton({
  model,
  run,
  position,
  onStep,
}: Pick<Props, "model" | "run" | "onStep"> & {
  position: number;
}): JSX.Element {
  const step = run.steps[position];
  return (
    <button
      type="button"
      aria-current={position === run.position ? "step" : undefined}
      onClick={() => onStep(position)}
    >
      {position === run.findingAt && (
        <span
          class="finding-mark"
          role="img"
          aria-label="starts where the check goes wrong"
          title="The check goes wrong in the state where this step starts"
        >
          ◆{" "}
        </span>
      )}
      {run.decisive.includes(position) && (
        <span
          class="decisive"
          role="img"
          aria-label="sets the preference"
          title="This step sets the trace's preference"
        >
          ▲
        </span>
      )}
      <span class="number unbroken">{position + 1} </span>
      <span class={step?.allowed ? "code" : "code forbidden"}>
        {step && <Label text={actionLabel(model, step)} />}
      </span>
      {!step?.allowed && <span class="hint"> {wordingOf(model).refused}</span>}
    </button>
  );
}

/** Sideways only: `scrollIntoView` would also move the page away from the graph. */
function keepInView(table: HTMLTableElement | null): void {
  const [scroller, cell] = [
    table?.parentElement,
    table?.querySelector<HTMLElement>("thead .current"),
  ];
  if (!scroller || !cell) return;
  const labels =
    table?.querySelector<HTMLElement>("tbody th")?.offsetWidth ?? 0;
  const least = cell.offsetLeft + cell.offsetWidth - scroller.clientWidth;
  scroller.scrollLeft = Math.min(
    Math.max(scroller.scrollLeft, least),
    cell.offsetLeft - labels,
  );
}
