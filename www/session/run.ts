// A run on display, with a position in it.
import type { Move, Timeline } from "../engine/engine";

export interface Run extends Timeline {
  /** The system that makes it. Two systems can have the same components, and different runs. */
  system: string;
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
  timeline: Timeline & Pick<Run, "system" | "findingAt" | "isPlanned">,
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

/** The name without its indices, such as `drive` for `drive[7]`. */
export function familyOf(name: string): string {
  return name.replace(/\[[^\]]*\]/g, "");
}

/**
 * What a picture of `name` may show of a run: all of its own, and its share in that of a system
 * that it is a component of. Every view gets its run from here.
 */
export function runOn(name: string, run: Run | undefined): Run | undefined {
  return !run || run.system === name ? run : shareOf(name, run);
}

function shareOf(component: string, run: Run): Run | undefined {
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
