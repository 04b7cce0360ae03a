// Which run, if any, bears out a verdict.
import type { CheckResult, Deadlock, Move, Timeline } from "../engine/engine";

/** A larger timeline is too slow to show. */
const MAX_LOCAL_STATES = 100_000;

/** Whether the check asks for some behavior, and there is none. Its counterexample is then any behavior at all. */
export function lacksWitness({ isExistential, verdict }: CheckResult): boolean {
  return isExistential && verdict === "fails";
}

/** Whether the check asks for some behavior, and there is one, listed or not. */
export function hasWitness({ isExistential, verdict }: CheckResult): boolean {
  return isExistential && verdict === "holds";
}

export function timelineOf(
  result: CheckResult,
  components: string[],
): Timeline | undefined {
  if (result.caveat && !hasWitness(result))
    return wayTo(result.caveat.deadlock, components);
  return lacksWitness(result) ? undefined : result.explanation?.timeline;
}

function wayTo(
  { path, truncated, state }: Deadlock,
  components: string[],
): Timeline | undefined {
  // The result may be that of an earlier text, whose system had other parts.
  if (components.length !== state.length) return undefined;
  if (truncated || path.length * state.length > MAX_LOCAL_STATES)
    return undefined;
  const steps = path.map(
    (step, index): Move => ({
      ...step,
      target: path[index + 1]?.state ?? state,
      allowed: true,
      parts: [],
    }),
  );
  return { components, start: path[0]?.state ?? state, steps, decisive: [] };
}
