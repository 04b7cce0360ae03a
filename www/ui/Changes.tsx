// How one state of a system differs from another.
import type { JSX } from "preact";
import type { Move } from "../engine/engine";
import { LocalState, Target } from "./LocalState";

/** Of a system with more components, a step names those that it changes. */
const MAX_NAMELESS = 3;

type Change = Pick<Move, "state" | "target">;

export function changedLanes({ state, target }: Change): number[] {
  return target.flatMap((local, lane) => (local === state[lane] ? [] : lane));
}

/** Where a step ends, with what it changes marked. */
export function Changes({
  components,
  step,
  most = 3,
}: {
  components: string[];
  step: Change;
  /** How many components to name. */
  most?: number;
}): JSX.Element {
  if (components.length <= MAX_NAMELESS) return <Target {...step} />;
  const lanes = changedLanes(step);
  return (
    <>
      {lanes.length === 0 && "no change"}
      {lanes.slice(0, most).map((lane, index) => (
        <span key={lane}>
          {index > 0 && ", "}
          {components[lane]}{" "}
          <LocalState
            state={step.target[lane] ?? ""}
            before={step.state[lane]}
          />
        </span>
      ))}
      {lanes.length > most && ` and ${lanes.length - most} more`}
    </>
  );
}
