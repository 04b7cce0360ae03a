// How a view asks the engine about the open model.
import type { Model } from "../engine/engine";
import type { JobOptions } from "../engine/lane";
import { type Query, useQuery } from "../engine/query";
import type { Session } from "./session";

/**
 * Asks again whenever the model or one of the `inputs` changes, and meanwhile keeps the last answer on
 * the same `topic`. The answer knows its model: show it in a `Result`.
 */
export function useAnswer<T>(
  session: Session,
  topic: string,
  ask: ((model: Model, job: JobOptions) => Promise<T>) | undefined,
  inputs: unknown[] = [],
): Query<T> {
  const model = session.model.value;
  return useQuery(
    `${session.opened.value} ${topic}`,
    model && ask && ((job) => ask(model, job)),
    [model, ask === undefined, ...inputs],
    model,
  );
}
