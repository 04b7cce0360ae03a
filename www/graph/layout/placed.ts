// Draws the edges between states that stay where the user put them.
import {
  type Box,
  boxAt,
  distance,
  hull,
  type Point,
  type Size,
} from "./geometry";
import { type Layout, type Skeleton, SMALLEST_SCALE } from "./skeleton";
import { Sketch } from "./sketch";

/** No edge can join two states in the very same place, so the later is shifted by this. */
const APART = 12;

/** The first state keeps its place exactly, but for the shift that all of a layout gets. */
export function placed(
  skeleton: Skeleton,
  places: Point[],
  room: Size,
): Layout {
  const nodes: Box[] = [];
  for (const [index, size] of skeleton.nodes.entries()) {
    const node = boxAt(places[index] ?? { x: 0, y: 0 }, size);
    while (nodes.some((other) => distance(other, node) < 1))
      Object.assign(node, { x: node.x + APART, y: node.y + APART });
    nodes.push(node);
  }
  const whole = hull(nodes);
  // Labels keep to the room only where the states do.
  const space = (side: keyof Size): number => {
    const most = room[side] / (1.015 * SMALLEST_SCALE);
    return whole[side] < most ? most : Infinity;
  };
  return new Sketch(
    skeleton,
    nodes.map((node) =>
      boxAt({ x: node.x - whole.x, y: node.y - whole.y }, node),
    ),
    { width: space("width"), height: space("height") },
  ).layout();
}
