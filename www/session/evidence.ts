// Which run, if any, bears out a verdict.
import type { CheckResult, Deadlock, Move, Timeline } from "../engine/engine";

/** The engine cuts a way short only far above this, so one within it is whole. */
const MAX_LOCAL_STATES = 100_000;

/** Whether the check asks for some behavior, and there is none. Its counterexample is then any behavior at all. */
export function lacksWitness({ finding, formula }: CheckResult): boolean {
  return finding?.formula === formula;
}

/** Whether the check asks for some behavior, and there is one, listed or not. */
export function hasWitness({ verdict, witness, reason }: CheckResult): boolean {
  return verdict === "holds" && (witness ?? reason) !== undefined;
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
  { path, state }: Deadlock,
  components: string[],
): Timeline | undefined {
  // The result may be that of an earlier text, whose system had other parts.
  if (components.length !== state.length) return undefined;
  if (path.length * state.length > MAX_LOCAL_STATES) return undefined;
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
