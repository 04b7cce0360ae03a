import type { JSX } from "preact";
import type { Query } from "../engine/query";
import { count, Prose, sentence } from "./Prose";
import { ALWAYS_USABLE } from "./Result";

/** The engine reports progress as a floating-point number, which overflows soon after this. */
const MOST_COUNTED = 1e300;

/** What a query is doing, when there is something to say: slow, stopped or failed. */
export function Status<T>({
  query,
  doing,
}: {
  query: Query<T>;
  doing: string;
}): JSX.Element | null {
  const [progress, error] = [query.progress.value, query.error.value];
  if (progress) {
    return (
      <p class="status" {...ALWAYS_USABLE}>
        <span class="spinner" />
        <span>
          {doing}…{" "}
          {progress.states > 0 && `${explored(progress.states)} explored, `}
          {progress.seconds.toFixed(1)} s
        </span>
        <button type="button" class="small" onClick={() => query.stop()}>
          Stop
        </button>
      </p>
    );
  }
  if (!error && !query.stopped.value) return null;
  const mayPass = !error || ("kind" in error && error.kind === "crash");
  return (
    <p class="status" role="status" {...ALWAYS_USABLE}>
      <span>
        <Prose text={error ? sentence(error.message) : "Stopped."} />
      </span>
      {mayPass && (
        <button type="button" class="small" onClick={() => query.again()}>
          Run again
        </button>
      )}
    </p>
  );
}

function explored(states: number): string {
  return states > MOST_COUNTED
    ? `over ${count(MOST_COUNTED, "state")}`
    : count(states, "state");
}
