// A run on display, with a position in it.
import type { Move, Timeline } from "../engine/engine";

export interface Run extends Timeline {
  /** The step that starts in the state of a check's finding. */
  findingAt?: number | undefined;
  /** Whether the steps from `position` on are an agent's plan. */
  isPlanned?: boolean;
  /** The step about to be taken. At the end of a finite run it is the number of steps. */
  position: number;
  state: string[];
  step: Move | undefined;
}

export function lastPosition({ steps, loopStart }: Timeline): number {
  return loopStart === undefined ? steps.length : steps.length - 1;
}

export function runOf(
  timeline: Timeline & Pick<Run, "findingAt" | "isPlanned">,
  wanted: number,
): Run {
  const position = Math.min(wanted, lastPosition(timeline));
  const step = timeline.steps[position];
  const state = step?.state ?? timeline.steps.at(-1)?.target ?? timeline.start;
  return { ...timeline, position, state, step };
}

/** `undefined` at the end of a finite run. */
export function nextPosition(run: Run): number | undefined {
  return run.position < lastPosition(run) ? run.position + 1 : run.loopStart;
}

/** Local states hold no commas. */
export function stateKey(state: string[]): string {
  return state.join(", ");
}

/** Enough of a move to find it again. */
export type Step = Pick<
  Move,
  "state" | "action" | "preference" | "target" | "allowed"
>;

export function moveKey({ state, action, preference, target }: Step): string {
  return [stateKey(state), action, preference, stateKey(target)].join(";");
}

/** The run as one of its components sees it, or `undefined` for any other name. */
export function ownRun(run: Run, component: string): Run | undefined {
  const index = run.components.indexOf(component);
  if (index < 0) return undefined;
  const own = (state: string[]): string[] => state.slice(index, index + 1);
  const steps = run.steps.map((step) => ({
    ...step,
    ...step.parts[index],
    parts: step.parts.slice(index, index + 1),
    state: own(step.state),
    target: own(step.target),
  }));
  return runOf(
    {
      ...run,
      findingAt: undefined,
      components: [component],
      start: own(run.start),
      steps,
    },
    run.position,
  );
}
