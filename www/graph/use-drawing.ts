import { useMemo, useRef } from "preact/hooks";
import {
  type Drawing,
  explorer,
  type Model,
  type WrittenComponent,
} from "../engine/engine";
import type { JobOptions } from "../engine/lane";
import { type Query, useQuery } from "../engine/query";
import type { Run } from "../session/run";
import type { Session } from "../session/session";
import { pageOf, statesOn, WINDOW } from "./excerpt";
import { withOthersFound } from "./loops";

interface Wish {
  /** As `runOn` gives it for what is drawn. */
  run: Run | undefined;
  /** Whether it is drawn as a part of a system, where only the composed threshold counts. */
  isPart: boolean;
  expanded?: string[][];
  hidesForbidden?: boolean;
  foldsStandBy?: boolean;
}

export type DrawingOfModel = Drawing & {
  model: Model;
  written: WrittenComponent | null;
};

async function asWritten(
  { source, outline }: Model,
  name: string,
  job: JobOptions,
): Promise<WrittenComponent | null> {
  const component = outline.components.find((known) => known.name === name);
  return component?.variables.length
    ? explorer.call("drawAsWritten", [source, name], job)
    : null;
}

function withAllAllowed(drawing: DrawingOfModel): DrawingOfModel {
  return {
    ...drawing,
    states: drawing.states.map((state) => ({
      ...state,
      cutOff: false,
      deadlock: false,
    })),
    transitions: drawing.transitions.map((known) => ({
      ...known,
      step: { ...known.step, allowed: true },
    })),
  };
}

/**
 * What to draw of a system (all of it, or the neighbourhood of the run on display), and the run to
 * mark. An edited model's run waits for its drawing: it may not exist in the old one.
 */
export function useDrawing(
  session: Session,
  system: string,
  { run, isPart, expanded = [], hidesForbidden, foldsStandBy = true }: Wish,
): [Query<DrawingOfModel>, DrawingOfModel | undefined, Run | undefined] {
  const model = session.model.value;
  const path = run ? statesOn(pageOf(run, WINDOW)) : [];
  const task = async (job: JobOptions): Promise<Drawing> => {
    const draw = (ignoreThreshold: boolean): Promise<Drawing> =>
      explorer.call(
        "draw",
        [
          model?.source ?? "",
          system,
          { path, expanded, foldsStandBy },
          { ignoreThreshold },
        ],
        job,
      );
    // Leaving out what the threshold forbids may make a large system small enough to show.
    const whole = await draw(true);
    return whole.complete || !hidesForbidden ? whole : draw(false);
  };
  const topic = `${session.opened.value} ${system}`;
  const query = useQuery(
    topic,
    model &&
      (async (job) => ({
        ...withOthersFound(await task(job)),
        written: await asWritten(model, system, job),
        model,
      })),
    [model, JSON.stringify([path, expanded]), hidesForbidden, foldsStandBy],
    model,
  );
  const marked = useRef<Run | undefined>(undefined);
  const answer = query.value.value;
  if (answer?.model === model) marked.current = run;
  const drawing = useMemo(
    () => (answer && isPart ? withAllAllowed(answer) : answer),
    [answer, isPart],
  );
  return [query, drawing, marked.current];
}
