import { useMemo, useRef } from "preact/hooks";
import { type Query, useQuery } from "../engine/query";
import type { Diagram } from "./diagram";
import { knownLayout, type Layout, layOut, skeletonOf } from "./layout";

export interface Picture {
  diagram: Diagram;
  layout: Layout;
}

/** A diagram with its layout. While a new layout is on its way, the last picture on the topic stays. */
export function useLayout(
  topic: string,
  diagram: Diagram | undefined,
): [Picture | undefined, Query<Layout>] {
  const key = useMemo(
    () => diagram && JSON.stringify(skeletonOf(diagram)),
    [diagram],
  );
  const query = useQuery(
    topic,
    key === undefined ? undefined : (job) => layOut(key, job),
    [key],
  );
  const last = useRef<{ topic: string; picture: Picture } | undefined>(
    undefined,
  );
  // Reading the answer makes the component render again when it arrives.
  void query.value.value;
  const layout = key === undefined ? undefined : knownLayout(key);
  if (diagram && layout) last.current = { topic, picture: { diagram, layout } };
  return [
    diagram && last.current?.topic === topic ? last.current.picture : undefined,
    query,
  ];
}
