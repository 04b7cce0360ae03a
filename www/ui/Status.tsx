import type { JSX } from "preact";
import type { Query } from "../engine/query";
import { count, Prose, sentence } from "./Prose";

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
      <p class="status">
        <span class="spinner" />
        <span>
          {doing}…{" "}
          {progress.states > 0 &&
            `${count(progress.states, "state")} explored, `}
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
    <p class="status" role="status">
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

/** The class of what shows a query's answer: dimmed unless that answers the present question. */
export function freshness<T>(query: Query<T>): string {
  return query.pending.value || query.stopped.value ? "stale" : "fresh";
}
