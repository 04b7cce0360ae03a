// Asks the workers where things go, and remembers their answers.
import { type JobOptions, Lane } from "../../engine/lane";
import FitWorker from "./fit.worker?worker";
import type { Size } from "./geometry";
import LayeredWorker from "./layered.worker?worker";
import {
  type Layout,
  type Skeleton,
  SMALLEST_SCALE,
  scaleToFit,
} from "./skeleton";

/** Skeletons, from the most wanted to the smallest, and the room that one of them should fit. */
export type Wish = [skeletons: Skeleton[], room: Size];

export interface Choice {
  /** The position of the skeleton that was laid out. */
  index: number;
  layout: Layout;
}

const MAX_REMEMBERED = 128;
const fitter = new Lane(async () => new FitWorker());
const graphviz = new Lane(async () => new LayeredWorker());
const choices = new Map<string, Choice>();
const layouts = new Map<string, Layout | undefined>();

async function remembered<T>(
  memory: Map<string, T>,
  key: string,
  find: () => Promise<T>,
): Promise<T> {
  const value = memory.has(key) ? (memory.get(key) as T) : await find();
  memory.delete(key);
  memory.set(key, value);
  for (const old of [...memory.keys()].slice(0, -MAX_REMEMBERED))
    memory.delete(old);
  return value;
}

/** The first that fits the room, or else the last in layers, at whatever size that takes. */
async function choose(
  [skeletons, room]: Wish,
  job: JobOptions,
): Promise<Choice> {
  const ask = (lane: Lane, request: unknown): Promise<Layout | undefined> =>
    remembered(
      layouts,
      JSON.stringify(request),
      () => lane.run(request, job) as Promise<Layout | undefined>,
    );
  for (const [index, skeleton] of skeletons.entries()) {
    const layout =
      skeleton.direction === "LR" && (await ask(fitter, [skeleton, room]));
    // One with given places always has a layout, which may not fit.
    const isLast = index === skeletons.length - 1;
    if (layout && (isLast || scaleToFit(layout, room) >= SMALLEST_SCALE))
      return { index, layout };
  }
  return {
    index: skeletons.length - 1,
    layout: (await ask(graphviz, skeletons.at(-1))) as Layout,
  };
}

export function knownChoice(key: string): Choice | undefined {
  return choices.get(key);
}

/** `key` is a wish as JSON. */
export function layOut(key: string, job: JobOptions): Promise<Choice> {
  return remembered(choices, key, () => choose(JSON.parse(key), job));
}
