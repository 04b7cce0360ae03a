// A sheet laid out at its places, and a view that keeps it in sight without moving it needlessly.
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import {
  type Box,
  boxAt,
  type Point,
  type Size,
} from "../graph/layout/geometry";
import { placed } from "../graph/layout/placed";
import {
  SMALLEST_SCALE,
  scaleToFit,
  skeletonOf,
} from "../graph/layout/skeleton";
import type { Picture } from "../graph/layout/use-layout";
import { cornerFor, type PanZoom } from "../graph/pan-zoom";
import { sheetDiagram } from "./sheet";
import type { Studio } from "./studio";

export interface SheetPicture extends Picture {
  /** Where the layout's corner is among the places. */
  origin: Point;
  /** The states, at their places. */
  boxes: Map<string, Box>;
}

/** Leaves room around a small drawing for what is drawn next. */
const LARGEST_SCALE = 1.1;

export function usePicture(
  studio: Studio,
  room: Size | undefined,
): SheetPicture | undefined {
  const { sheet, picked } = studio;
  const diagram = useMemo(
    () => sheet && sheetDiagram(sheet, picked, (pick) => studio.touch(pick)),
    [sheet, picked?.state, picked?.arrow],
  );
  const places = sheet?.states.map(({ name }) => studio.placeOf(name)) ?? [];
  const layout = useMemo(
    () => diagram && room && placed(skeletonOf(diagram), places, room),
    [sheet, room, JSON.stringify(places)],
  );
  const [first, corner] = [places[0], layout?.nodes[0]];
  if (!diagram || !layout || !first || !corner) return undefined;
  const origin = { x: first.x - corner.x, y: first.y - corner.y };
  const boxes = layout.nodes.map((node, index): [string, Box] => [
    diagram.nodes[index]?.id ?? "",
    boxAt({ x: node.x + origin.x, y: node.y + origin.y }, node),
  ]);
  return { diagram, layout, origin, boxes: new Map(boxes) };
}

/** Gives the function that fits the whole picture into the room. */
export function useFraming(
  studio: Studio,
  view: PanZoom,
  picture: SheetPicture | undefined,
  room: Size | undefined,
): () => void {
  const framed = useRef<{ component?: string | undefined; width?: number }>({});
  const { sheet, picked, isMoving } = studio;
  const state = picked?.state ?? sheet?.states.find(({ initial }) => initial);
  const focus = picture?.boxes.get(state?.name ?? "");
  const frame = (least: number, most = LARGEST_SCALE): void => {
    if (!picture || !room || !focus) return;
    const { layout, origin } = picture;
    const scale = Math.max(least, Math.min(most, scaleToFit(layout, room)));
    const point = { x: focus.x - origin.x, y: focus.y - origin.y };
    const { x, y } = cornerFor(layout, point, scale, room);
    view.show({ x: x - scale * origin.x, y: y - scale * origin.y }, scale);
  };
  useLayoutEffect(() => {
    // The view must not slide under a state that is being carried.
    if (!picture || !room || !focus || isMoving) return;
    const { layout, origin } = picture;
    const isNew = framed.current.component !== sheet?.component;
    const isResized = framed.current.width !== room.width;
    framed.current = { component: sheet?.component, width: room.width };
    if (isNew) view.isChosen = false;
    const isWhole =
      view.isInView({ x: origin.x + 2, y: origin.y + 2 }, room) &&
      view.isInView(
        { x: origin.x + layout.width - 2, y: origin.y + layout.height - 2 },
        room,
      );
    const couldBeWhole = scaleToFit(layout, room) >= SMALLEST_SCALE;
    const { k } = view.transform;
    if (!view.isChosen && (isNew || isResized || (!isWhole && couldBeWhole)))
      frame(SMALLEST_SCALE);
    else if (picked && !view.isInView(focus, room)) frame(k, k);
    else if (!view.isChosen && !isWhole && k > SMALLEST_SCALE)
      frame(SMALLEST_SCALE);
  }, [picture?.layout, room, state?.name, isMoving]);
  return () => {
    frame(0);
    view.isChosen = view.transform.k < SMALLEST_SCALE;
  };
}
