import { useRef } from "preact/hooks";
import { type Drawing, explorer, type Model } from "../engine/engine";
import { JobError, type JobOptions } from "../engine/lane";
import { type Query, useQuery } from "../engine/query";
import type { Run } from "../session/run";
import type { Session } from "../session/session";
import { runOn, statesOf } from "./system-diagram";

/** How many states of a run the neighbourhood of a large system is built around. */
const WINDOW = 12;

interface Wish {
  expanded?: string[][];
  hidesForbidden?: boolean;
}

type DrawingOfModel = Drawing & { model: Model };

/**
 * What to draw of a system (all of it, or the neighbourhood of the run on display), and the run to
 * mark. An edited model's run waits for its drawing: it may not exist in the old one.
 */
export function useDrawing(
  session: Session,
  system: string,
  { expanded = [], hidesForbidden }: Wish = {},
): [Query<DrawingOfModel>, Run | undefined] {
  const model = session.model.value;
  const run = runOn(session.componentsOf(system), session.run.value);
  // The window moves in whole pages, so that stepping along a run rarely redraws it.
  const first = run ? Math.floor(run.position / WINDOW) * WINDOW : 0;
  const path = run ? statesOf(run).slice(first, first + WINDOW + 1) : [];
  const task = async (job: JobOptions): Promise<Drawing> => {
    const draw = (ignoreThreshold: boolean): Promise<Drawing> =>
      explorer.call(
        "draw",
        [model?.source ?? "", system, { path, expanded }, { ignoreThreshold }],
        job,
      );
    // Leaving out what the threshold forbids may make a large system small enough to show.
    const whole = await draw(true).catch((error: unknown) => {
      if (error instanceof JobError && error.kind === "limit") return undefined;
      throw error;
    });
    return whole && (whole.complete || !hidesForbidden) ? whole : draw(false);
  };
  const topic = `${session.opened.value} ${system}`;
  const query = useQuery(
    topic,
    model && (async (job) => ({ ...(await task(job)), model })),
    [model, JSON.stringify([path, expanded]), hidesForbidden],
  );
  const marked = useRef<Run | undefined>(undefined);
  if (query.value.value?.model === model) marked.current = session.run.value;
  return [query, marked.current];
}
