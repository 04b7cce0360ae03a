// Asks the engine for a component's sheet, and finds places where the text gives none.
import { useMemo } from "preact/hooks";
import { reader } from "../engine/engine";
import type { JobOptions } from "../engine/lane";
import { type Query, useQuery } from "../engine/query";
import type { Point, Size } from "../graph/layout/geometry";
import { layOut } from "../graph/layout/layout";
import { skeletonOf } from "../graph/layout/skeleton";
import type { Session } from "../session/session";
import { type Sheet, sheetDiagram } from "./sheet";

/**
 * Also gives the places that the page chose. They are kept while the component is open, so that an
 * edit moves nothing and yet writes no place.
 */
export function useSheet(
  session: Session,
  component: string | undefined,
  room: Size | undefined,
): [Query<Sheet>, Map<string, Point>] {
  const source = session.model.value?.source;
  const topic = `${session.opened.value} ${component}`;
  const chosen = useMemo(() => new Map<string, Point>(), [topic]);
  const isReady = component !== undefined && source !== undefined && room;
  const task = isReady
    ? async (job: JobOptions): Promise<Sheet> => {
        const editable = await reader.call(
          "editableComponent",
          [source, component],
          job,
        );
        const { states } = editable;
        if (states.some(({ name, place }) => !place && !chosen.has(name))) {
          const skeleton = skeletonOf(sheetDiagram({ ...editable, component }));
          const nodes =
            states.length > 1
              ? (await layOut(JSON.stringify([[skeleton], room]), job)).layout
                  .nodes
              : [];
          for (const [index, { name }] of states.entries()) {
            const { x = 0, y = 0 } = nodes[index] ?? {};
            chosen.set(name, { x: Math.round(x), y: Math.round(y) });
          }
        }
        const places = states.map(({ name, place }): [string, Point] => [
          name,
          place ? { x: place[0], y: place[1] } : (chosen.get(name) as Point),
        ]);
        return { ...editable, component, source, places: new Map(places) };
      }
    : undefined;
  return [useQuery(topic, task, [source, task === undefined]), chosen];
}
