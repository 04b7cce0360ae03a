// Sets states on a grid, as a table or by simulated annealing, so that edges are short and seldom cross.
import {
  type Box,
  boxAt,
  crosses,
  direction,
  distance,
  overlap,
  type Point,
  reach,
  type Size,
  touches,
} from "./geometry";
import type { Skeleton } from "./skeleton";

const MOVES_PER_PAIR = 16;
const MAX_TABLE_ROWS = 4;
const HOTTEST = 1.2;
const COLDEST = 0.04;
/** Between states, for the shortest arrow. */
const LEAST_GAP = 34;
/** More columns or rows than this need the room that otherwise goes to loops and bends around them. */
const CROWDED = { width: 3, height: 2 };
const LEAST_MARGIN = 10;

export interface Grid {
  cells: Point[];
  /** The distance between neighbours in a row and in a column. */
  pitch: Size;
  /** 1 if there is as much room as the labels could wish. */
  ease: number;
}

export interface Placing {
  nodes: Box[];
  cost: number;
}

/** The edges between two states, whichever way they go. */
interface Link {
  a: Box;
  b: Box;
  /** Set to their middle when it is needed. */
  label: Box;
}

/** The same numbers every time, so that a model always looks the same. */
export function randomNumbers(seed: number): () => number {
  let state = 1 + 7919 * seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

function largest(sizes: Size[]): Size {
  return {
    width: Math.max(0, ...sizes.map(({ width }) => width)),
    height: Math.max(0, ...sizes.map(({ height }) => height)),
  };
}

/** Makes grids of any shape for a skeleton, or none if their states would be too close in the room. */
function gridMaker(
  { nodes, edges }: Skeleton,
  room: Size,
): (columns: number, rows: number) => Grid[] {
  const node = largest(nodes);
  const labelsOf = (loops: boolean): Size =>
    largest(
      edges
        .filter(({ from, to }) => (from === to) === loops)
        .map(({ label }) => label),
    );
  const [label, loop] = [labelsOf(false), labelsOf(true)];
  const wanted = {
    width: Math.max(node.width + label.width + 110, loop.width + 30),
    height: node.height + 2 * label.height + 66 + 2 * edges.length,
  };
  const pitch = (side: keyof Size, count: number): number => {
    const margin = count > CROWDED[side] ? LEAST_MARGIN : room[side] / 7;
    const spread = (room[side] - node[side] - 2 * margin) / (count - 1);
    return count === 1 ? wanted[side] : Math.min(wanted[side], spread);
  };
  return (columns, rows) => {
    const [width, height] = [pitch("width", columns), pitch("height", rows)];
    if (Math.min(width - node.width, height - node.height) < LEAST_GAP)
      return [];
    const cells = Array.from({ length: rows * columns }, (_, cell) => ({
      x: (Math.floor(cell / rows) - (columns - 1) / 2) * width,
      y: ((cell % rows) - (rows - 1) / 2) * height,
    }));
    const ease =
      Math.min(width / wanted.width, height / wanted.height) -
      cells.length / 1000;
    return [{ cells, pitch: { width, height }, ease }];
  };
}

/** The grids that have a cell for each state within a room, roomiest first. */
export function gridsFor(skeleton: Skeleton, room: Size): Grid[] {
  const make = gridMaker(skeleton, room);
  return skeleton.nodes
    .flatMap((_, index) => {
      const fewest = Math.ceil(skeleton.nodes.length / (index + 1));
      return [
        ...make(fewest, index + 1),
        ...(index > 0 ? make(fewest + 1, index + 1) : []),
      ];
    })
    .sort((a, b) => b.ease - a.ease);
}

function orders(items: number[]): number[][] {
  if (items.length <= 1) return [items];
  return items.flatMap((first) =>
    orders(items.filter((item) => item !== first)).map((rest) => [
      first,
      ...rest,
    ]),
  );
}

/** Each of a skeleton's tables that fits the room, lying or standing, with its rows in their best order. */
export function tablesIn(skeleton: Skeleton, room: Size): Placing[] {
  const make = gridMaker(skeleton, room);
  return skeleton.tables.flatMap((table) => {
    const [columns, rows] = [
      Math.max(...table.map(({ x }) => x)) + 1,
      Math.max(...table.map(({ y }) => y)) + 1,
    ];
    if (rows > MAX_TABLE_ROWS) return [];
    const best = (
      { cells, pitch }: Grid,
      cellOf: (column: number, row: number) => number,
    ): Placing[] =>
      orders([...Array(rows).keys()])
        .map((order) => {
          const nodes = table.map(({ x, y }, index) =>
            boxAt(
              cells[cellOf(x, order[y] ?? 0)] as Point,
              skeleton.nodes[index] as Size,
            ),
          );
          return {
            nodes,
            cost: placingCost(
              nodes,
              linksOf(skeleton, nodes),
              nodes[skeleton.initial],
              pitch,
              Infinity,
            ),
          };
        })
        .sort((a, b) => a.cost - b.cost)
        .slice(0, 1);
    return [
      ...make(columns, rows).flatMap((grid) =>
        best(grid, (column, row) => column * rows + row),
      ),
      ...make(rows, columns).flatMap((grid) =>
        best(grid, (column, row) => row * columns + column),
      ),
    ];
  });
}

function linksOf({ edges }: Skeleton, nodes: Box[]): Link[] {
  const links = new Map<string, Link>();
  for (const { from, to, label } of edges) {
    const [a, b] = [nodes[Math.min(from, to)], nodes[Math.max(from, to)]];
    if (!a || !b || a === b) continue;
    const key = [from, to].sort().join();
    const other = links.get(key)?.label ?? { width: 0, height: 0 };
    const width = Math.max(label.width, other.width);
    links.set(key, {
      a,
      b,
      label: boxAt(a, { width, height: label.height + other.height }),
    });
  }
  return [...links.values()];
}

/** For being long or slanted, or too short for its label. */
function lengthCost({ a, b, label }: Link, pitch: Size): number {
  const unit = direction(a, b);
  const across = Math.abs(unit.x);
  const down = Math.abs(unit.y);
  const free = distance(a, b) - reach(a, unit) - reach(b, unit);
  const needed = 12 + Math.min(label.width / across, label.height / down);
  const cells =
    Math.abs(a.x - b.x) / pitch.width + Math.abs(a.y - b.y) / pitch.height;
  return 0.35 * cells + 0.08 * down + Math.max(0, needed - free) / 25;
}

/** For passing over states, and for crossing other links or crowding their labels. */
function tangleCost(links: Link[], nodes: Box[], limit: number): number {
  let cost = 0;
  for (let index = 0; index < links.length && cost <= limit; index += 1) {
    const { a, b, label } = links[index] as Link;
    label.x = (a.x + b.x) / 2;
    label.y = (a.y + b.y) / 2;
    for (const node of nodes)
      if (node !== a && node !== b && touches(a, b, node, 4)) cost += 0.9;
    for (let earlier = 0; earlier < index; earlier += 1) {
      const { a: c, b: d, label: other } = links[earlier] as Link;
      if (a !== c && a !== d && b !== c && b !== d && crosses(a, b, c, d))
        cost += 0.6;
      if (overlap(label, other) > 0) cost += 0.3;
    }
  }
  return cost;
}

/** It may stop counting past `limit`. */
function placingCost(
  nodes: Box[],
  links: Link[],
  initial: Box | undefined,
  pitch: Size,
  limit: number,
): number {
  // Reading starts at the top left.
  let cost = initial
    ? (0.3 * initial.x) / pitch.width + (0.05 * initial.y) / pitch.height
    : 0;
  for (const link of links) cost += lengthCost(link, pitch);
  return cost > limit ? cost : cost + tangleCost(links, nodes, limit - cost);
}

export function placeOn(
  { cells, pitch }: Grid,
  skeleton: Skeleton,
  seed: number,
): Placing {
  const random = randomNumbers(seed);
  const nodes = skeleton.nodes.map((size, index) =>
    boxAt(cells[index] as Point, size),
  );
  const links = linksOf(skeleton, nodes);
  const occupants: (Box | undefined)[] = cells.map((_, cell) => nodes[cell]);
  const put = (node: Box | undefined, cell: number): void => {
    occupants[cell] = node;
    if (node) ({ x: node.x, y: node.y } = cells[cell] as Point);
  };
  const swap = (one: number, other: number): void => {
    const node = occupants[one];
    put(occupants[other], one);
    put(node, other);
  };
  const costUpTo = (limit: number): number =>
    placingCost(nodes, links, nodes[skeleton.initial], pitch, limit);
  const anyCell = (): number => Math.floor(random() * cells.length);
  const snapshot = (cost: number): Placing => ({
    nodes: nodes.map((node) => boxAt(node, node)),
    cost,
  });

  let cost = costUpTo(Infinity);
  let best = snapshot(cost);
  const moves = MOVES_PER_PAIR * nodes.length * cells.length;
  for (let move = 0; move < moves; move += 1) {
    const [one, other] = [anyCell(), anyCell()];
    if (occupants[one] === occupants[other]) continue;
    const heat = HOTTEST * (COLDEST / HOTTEST) ** (move / moves);
    const limit = cost - heat * Math.log(random());
    swap(one, other);
    const tried = costUpTo(limit);
    if (tried > limit) swap(one, other);
    else cost = tried;
    if (cost < best.cost) best = snapshot(cost);
  }
  return best;
}
