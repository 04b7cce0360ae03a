// Lays out a small automaton to fill a given room in readable type, which Graphviz cannot be asked to do.
import type { Box, Size } from "./geometry";
import {
  gridsFor,
  type Placing,
  placeOn,
  randomNumbers,
  tablesIn,
} from "./grid";
import {
  type Layout,
  type Skeleton,
  SMALLEST_SCALE,
  scaleToFit,
} from "./skeleton";
import { CLASH, Sketch } from "./sketch";

const MAX_STATES = 20;
const MAX_EDGES = 40;
/** The share of a room that states and labels cover: at ease, and at the very most. */
const EASY_COVER = 0.19;
const MAX_COVER = 0.45;
const AREA_OF_LINE = 600;
const LARGEST_PLANNED_SCALE = 2;
const GRIDS_TRIED = 4;
const PLACINGS_DRAWN = 3;
const NUDGES = 200;
const PATIENCE = 12;
/** Fewer states have no pattern that a table would bring out. */
const FEWEST_TABLED = 5;
/** An edge that costs more has a line through its label, or worse. */
const TOLERATED = 6;
/** Past this cost for each edge a picture is a tangle, even if nothing in it overlaps. */
const MAX_COST_PER_EDGE = 6;
const MAX_TABLE_COST_PER_EDGE = 3.5;

function coveredArea({ nodes, edges }: Skeleton): number {
  return [...nodes, ...edges.map(({ label }) => label)].reduce(
    (sum, { width, height }) => sum + width * height,
    AREA_OF_LINE * edges.length,
  );
}

/** Moves states off the grid while some edge is in trouble, and that helps. */
function nudge(sketch: Sketch): void {
  const random = randomNumbers(0);
  let [cost, troubled, failures] = [
    sketch.cost(),
    sketch.troubled(TOLERATED),
    0,
  ];
  for (let tries = 0; tries < NUDGES && troubled.length > 0; tries += 1) {
    if (failures > (cost > CLASH ? 4 : 1) * PATIENCE) break;
    const node = troubled[Math.floor(random() * troubled.length)] as Box;
    const step = (random() < 0.5 ? -1 : 1) * (8 + 50 * random());
    const by = random() < 0.6 ? { x: step, y: 0 } : { x: 0, y: 0.6 * step };
    // A small gain is not worth a ragged grid.
    const lower = sketch.tryMoving(node, by, cost - 1);
    failures = lower === undefined ? failures + 1 : 0;
    if (lower !== undefined)
      [cost, troubled] = [lower, sketch.troubled(TOLERATED)];
  }
  sketch.settle();
}

/** Draws the most promising of some placings, if that comes out clear and at most this untidy. */
function drawBest(
  skeleton: Skeleton,
  room: Size,
  space: Size,
  placings: Placing[],
  costPerEdge: number,
): Layout | undefined {
  const [best] = placings
    .sort((a, b) => a.cost - b.cost)
    .slice(0, PLACINGS_DRAWN)
    .map(({ nodes, cost }) => {
      const sketch = new Sketch(skeleton, nodes, space);
      return { sketch, cost: 2 * cost + sketch.cost() };
    })
    .sort((a, b) => a.cost - b.cost);
  if (!best) return undefined;
  const { sketch } = best;
  nudge(sketch);
  const layout = sketch.layout();
  const isClear =
    sketch.troubled(CLASH).length === 0 &&
    sketch.cost() <= costPerEdge * (skeleton.edges.length + 1);
  return isClear && scaleToFit(layout, room) >= SMALLEST_SCALE
    ? layout
    : undefined;
}

/** `undefined` if it finds none in which everything is clear of everything else. */
export function fit(skeleton: Skeleton, room: Size): Layout | undefined {
  const cover = coveredArea(skeleton) / (room.width * room.height);
  if (
    skeleton.nodes.length > MAX_STATES ||
    skeleton.edges.length > MAX_EDGES ||
    cover * SMALLEST_SCALE ** 2 > MAX_COVER
  )
    return undefined;
  // Planned a little larger than it must be, so that something may stick out.
  const tight = 1.015 * SMALLEST_SCALE;
  const easy = Math.min(
    LARGEST_PLANNED_SCALE,
    room.height / 260,
    Math.sqrt(EASY_COVER / cover),
  );
  const spaceAt = (scale: number): Size => ({
    width: room.width / scale,
    height: room.height / scale,
  });
  const tabled = (space: Size): Layout | undefined =>
    drawBest(
      skeleton,
      room,
      space,
      tablesIn(skeleton, space),
      MAX_TABLE_COST_PER_EDGE,
    );
  const annealed = (space: Size, seed: number): Layout | undefined => {
    const placings = gridsFor(skeleton, space)
      .slice(0, GRIDS_TRIED)
      .map((grid) => placeOn(grid, skeleton, seed));
    return drawBest(skeleton, room, space, placings, MAX_COST_PER_EDGE);
  };
  const [first, last] = [spaceAt(Math.max(tight, easy)), spaceAt(tight)];
  return (
    (skeleton.nodes.length >= FEWEST_TABLED ? tabled(first) : undefined) ??
    annealed(first, 1) ??
    annealed(last, 2) ??
    annealed(last, 3) ??
    annealed(last, 4)
  );
}
