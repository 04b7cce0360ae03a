// A system's drawing as a diagram, with a run and a selection marked on it.
import type { Drawing, DrawnState, Move } from "../engine/engine";
import { moveKey, ownRun, type Run, stateKey } from "../session/run";
import { type Diagram, marks, mergeParallel, wrapped } from "./diagram";

export interface Emphasis {
  run?: Run | undefined;
  selected?: string | undefined;
  hidesForbidden?: boolean;
  /** For a component within a system, whose own threshold removes nothing. */
  ignoresThreshold?: boolean;
  onSelect?(move: Move): void;
  onExpand?(state: string[]): void;
}

/** The run as this drawing can show it: whole, or one component's share. */
export function runOn(
  components: string[],
  run: Run | undefined,
): Run | undefined {
  if (!run || stateKey(run.components) === stateKey(components)) return run;
  return components.length === 1 ? ownRun(run, components[0] ?? "") : undefined;
}

export function statesOf(run: Run): string[][] {
  return [run.start, ...run.steps.map(({ target }) => target)];
}

export function stateNotes({
  initial,
  deadlock,
  cutOff,
}: DrawnState): string[] {
  return marks({ initial, deadlock, "cut off by the threshold": cutOff });
}

export function systemDiagram(drawing: Drawing, emphasis: Emphasis): Diagram {
  const { selected, hidesForbidden, ignoresThreshold, onSelect, onExpand } =
    emphasis;
  const run = runOn(drawing.components, emphasis.run);
  const visited = new Set(run && statesOf(run).map(stateKey));
  const taken = new Set(run?.steps.map(moveKey));
  const current = run?.step && moveKey(run.step);
  const isCutOff = (state: number): boolean =>
    !ignoresThreshold && drawing.states[state]?.cutOff === true;

  const findingAt = run?.findingAt;
  const found = findingAt === undefined ? undefined : run?.steps[findingAt];

  const nodes = drawing.states.map((state, index) => {
    const id = stateKey(state.locals);
    const finding = found && id === stateKey(found.state);
    const deadlock = state.deadlock && !ignoresThreshold;
    return {
      id,
      lines: wrapped(state.locals),
      initial: state.initial,
      description: [id, ...(ignoresThreshold ? [] : stateNotes(state))].join(
        " · ",
      ),
      marks: marks({
        "cut-off": isCutOff(index),
        hidden: hidesForbidden && isCutOff(index),
        deadlock,
        finding,
        expandable: state.expandable,
        "on-run": visited.has(id),
        current: run && id === stateKey(run.state),
      }),
      badge: marks({
        deadlock,
        [`◆ step ${(findingAt ?? 0) + 1}`]: finding,
        "+ more": state.expandable,
      })[0],
      onClick:
        state.expandable && onExpand ? () => onExpand(state.locals) : undefined,
    };
  });
  const transitions = drawing.transitions.map(({ from, to, step }) => {
    const key = moveKey(step);
    const forbidden = !step.allowed && !ignoresThreshold;
    const label = {
      text: `${step.action}, ${step.preference}`,
      marks: marks({
        forbidden,
        "cut-off": isCutOff(from),
        hidden: hidesForbidden && (forbidden || isCutOff(from)),
        "on-run": taken.has(key),
        current: key === current,
        selected: key === selected,
      }),
      onClick: onSelect && (() => onSelect(step)),
    };
    return { from, to, label };
  });
  return { kind: "automaton", nodes, edges: mergeParallel(transitions) };
}
