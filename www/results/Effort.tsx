// What the selected check's verdict took.
import type { JSX } from "preact";
import type { Checks } from "../session/checks";
import { count } from "../ui/Prose";

export function Effort({ checks }: { checks: Checks }): JSX.Element | null {
  const result = checks.result.value;
  const milliseconds = result && checks.millisecondsOf(result.name);
  if (!result || milliseconds === undefined) return null;
  return (
    <p
      class="effort"
      title={`Exactly ${result.exactStatesExplored}, by the ${result.engine} engine`}
    >
      {count(result.exactStatesExplored, "state")} explored{" "}
      {result.engine === "symbolic" && "symbolically "}in{" "}
      {duration(milliseconds)}
    </p>
  );
}

function duration(milliseconds: number): string {
  return milliseconds < 1000
    ? `${Math.ceil(milliseconds)} ms`
    : `${(milliseconds / 1000).toFixed(1)} s`;
}
