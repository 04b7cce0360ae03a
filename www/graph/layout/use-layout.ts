import { useMemo, useRef } from "preact/hooks";
import { type Query, useQuery } from "../../engine/query";
import type { Diagram } from "../diagram";
import type { Size } from "./geometry";
import { type Choice, knownChoice, layOut } from "./layout";
import {
  type Layout,
  SMALLEST_SCALE,
  scaleToFit,
  skeletonOf,
} from "./skeleton";

export interface Picture {
  diagram: Diagram;
  layout: Layout;
}

/** A room may change by this share before the picture is laid out anew. */
const SLACK = 0.2;

/** A sentence that takes one more line elsewhere on the page should not rearrange the picture. */
function stillServes(
  planned: Size,
  room: Size,
  layout: Layout | undefined,
): boolean {
  const fits = (size: Size): boolean =>
    !layout || scaleToFit(layout, size) >= SMALLEST_SCALE;
  const isAlike = (side: keyof Size): boolean =>
    Math.abs(room[side] / planned[side] - 1) < SLACK;
  return (
    isAlike("width") && isAlike("height") && (fits(room) || !fits(planned))
  );
}

/**
 * The first of some diagrams that can be read in a room, or else the last, with its layout. While a
 * new layout is on its way, the last picture on the topic stays.
 */
export function useLayout(
  topic: string,
  diagrams: Diagram[] | undefined,
  room: Size | undefined,
): [Picture | undefined, Query<Choice>] {
  const last = useRef<{ topic: string; picture: Picture } | undefined>(
    undefined,
  );
  const planned = useRef(room);
  const skeletons = useMemo(
    () => diagrams && JSON.stringify(diagrams.map(skeletonOf)),
    [diagrams],
  );
  const shown =
    last.current?.topic === topic ? last.current.picture : undefined;
  if (
    room &&
    !(
      planned.current &&
      shown &&
      stillServes(planned.current, room, shown.layout)
    )
  )
    planned.current = room;
  const key =
    skeletons &&
    planned.current &&
    `[${skeletons},${JSON.stringify(planned.current)}]`;
  const query = useQuery(topic, key ? (job) => layOut(key, job) : undefined, [
    key,
  ]);
  // Reading the answer makes the component render again when it arrives.
  void query.value.value;
  const choice = key ? knownChoice(key) : undefined;
  const diagram = choice && diagrams?.[choice.index];
  if (!diagram) return [diagrams && shown, query];
  last.current = { topic, picture: { diagram, layout: choice.layout } };
  return [last.current.picture, query];
}
