// A system's drawing as a diagram, with a run and a selection marked on it.
import type { Drawing, DrawnState, Move } from "../engine/engine";
import { moveKey, type Run, stateKey } from "../session/run";
import {
  type Diagram,
  type DiagramNode,
  marks,
  mergeParallel,
} from "./diagram";
import { isTakenBy } from "./excerpt";
import { stateLabels, transitionDescription, transitionLabel } from "./labels";

export interface Emphasis {
  /** As `runOn` gives it for what is drawn. */
  run?: Run | undefined;
  selected?: string | undefined;
  hidesForbidden?: boolean;
  onSelect?(move: Move): void;
  onExpand?(state: string[]): void;
}

export function stateNotes({
  initial,
  deadlock,
  cutOff,
}: DrawnState): string[] {
  return marks({ initial, deadlock, "cut off by the threshold": cutOff });
}

function badgeOf(
  state: DrawnState,
  findingAt: number | undefined,
): DiagramNode["badge"] {
  if (state.deadlock) return { kind: "deadlock", text: "deadlock" };
  if (findingAt !== undefined)
    return { kind: "finding", text: `◆ step ${findingAt + 1}` };
  return state.expandable ? { kind: "more", text: "+ more" } : undefined;
}

export function systemDiagram(drawing: Drawing, emphasis: Emphasis): Diagram {
  const { run, selected, hidesForbidden, onSelect, onExpand } = emphasis;
  const { states } = drawing;
  const visited = new Set(
    run && [run.start, ...run.steps.map(({ target }) => target)].map(stateKey),
  );
  const found = run?.steps[run.findingAt ?? -1];
  const { lines, note } = stateLabels(drawing);

  const nodes = states.map((state, index) => {
    const id = stateKey(state.locals);
    const finding = found && id === stateKey(found.state);
    return {
      id,
      lines: lines[index] ?? [],
      locals: drawing.complete ? state.locals : undefined,
      initial: state.initial,
      place: drawing.complete ? state.place : undefined,
      description: [id, ...stateNotes(state)].join(" · "),
      marks: marks({
        "cut-off": state.cutOff,
        hidden: hidesForbidden && state.cutOff,
        deadlock: state.deadlock,
        finding,
        expandable: state.expandable,
        "on-run": visited.has(id),
        current: run && id === stateKey(run.state),
      }),
      badge: badgeOf(state, finding ? run?.findingAt : undefined),
      onClick:
        state.expandable && onExpand ? () => onExpand(state.locals) : undefined,
    };
  });
  const transitions = drawing.transitions.map((transition) => {
    const { from, to, step } = transition;
    const forbidden = !step.allowed;
    const isCutOff = states[from]?.cutOff;
    const label = {
      lines: transitionLabel(transition, drawing.best),
      description:
        transitionDescription(transition) + (forbidden ? ", not allowed" : ""),
      marks: marks({
        forbidden,
        "cut-off": isCutOff,
        hidden: hidesForbidden && (forbidden || isCutOff),
        "on-run": run?.steps.some((move) => isTakenBy(transition, move)),
        current: run?.step && isTakenBy(transition, run.step),
        selected: selected && moveKey(step) === selected,
      }),
      onClick: onSelect && (() => onSelect(step)),
    };
    return { from, to, label };
  });
  return { kind: "automaton", note, nodes, edges: mergeParallel(transitions) };
}
