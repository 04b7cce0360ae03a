// Where a form goes, so that it covers none of the states that it is about.
import {
  type Box,
  boxAt,
  distance,
  hull,
  overlap,
  type Point,
  type Size,
} from "../graph/layout/geometry";
import type { PanZoom } from "../graph/pan-zoom";

/** The drawing under a form. Its boxes are in the drawing's own units. */
export interface Surface {
  view: PanZoom;
  room: Size;
  states: Map<string, Box>;
}

/** In pixels: what a form leaves free around a state, and how far apart the places tried are. */
const CLEARANCE = 8;
const STRIDE = 8;
/** Covering any other state is as bad as being this much further away. */
const DETOUR = 150;

function stops(most: number): number[] {
  const count = Math.max(0, Math.ceil(most / STRIDE));
  return Array.from({ length: count + 1 }, (_, index) =>
    Math.max(0, Math.min(index * STRIDE, most)),
  );
}

/**
 * The corner for a form about some boxes. It stays at `now` if it can. Where no place is clear of
 * them, it goes to the top, and the drawing moves to show them under it.
 */
export function placeForm(
  form: Size,
  now: Point | undefined,
  subjects: Box[],
  { view, room, states }: Surface,
): Point {
  const atTop = { x: Math.max(0, (room.width - form.width) / 2), y: 0 };
  if (subjects.length === 0) return atTop;
  const { transform } = view;
  const onScreen = ({ x, y, width, height }: Box): Box => ({
    x: transform.applyX(x),
    y: transform.applyY(y),
    width: transform.k * width,
    height: transform.k * height,
  });
  const [kept, others] = [
    subjects.map(onScreen),
    [...states.values()].map(onScreen),
  ];
  const formAt = ({ x, y }: Point): Box =>
    boxAt({ x: x + form.width / 2, y: y + form.height / 2 }, form);
  const covered = (corner: Point, boxes: Box[]): number =>
    boxes.filter((box) => overlap(formAt(corner), box, CLEARANCE) > 0).length;
  const spare = { x: room.width - form.width, y: room.height - form.height };
  const fits = ({ x, y }: Point): boolean =>
    x <= Math.max(0, spare.x) && y <= Math.max(0, spare.y);
  if (now && fits(now) && covered(now, kept) === 0) return now;

  const middle = hull(kept);
  const [best] = stops(spare.x)
    .flatMap((x) => stops(spare.y).map((y) => ({ x, y })))
    .filter((corner) => covered(corner, kept) === 0)
    .map((corner) => ({
      corner,
      cost: distance(formAt(corner), middle) + DETOUR * covered(corner, others),
    }))
    .sort((a, b) => a.cost - b.cost);
  if (best) return best.corner;

  const free = { width: room.width, height: spare.y - 2 * CLEARANCE - 2 };
  const all = hull(subjects);
  const scale = Math.min(
    transform.k,
    free.width / all.width,
    free.height / all.height,
  );
  if (scale > 0)
    view.show(
      {
        x: room.width / 2 - scale * all.x,
        y: form.height + spare.y / 2 - scale * all.y,
      },
      scale,
    );
  return atTop;
}
