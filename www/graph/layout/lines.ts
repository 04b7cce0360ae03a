// The ways in which one edge can be drawn, and its label set.
import {
  type Box,
  between,
  boxAt,
  type Cubic,
  direction,
  distance,
  hull,
  moved,
  normal,
  type Point,
  pointOn,
  reach,
  type Size,
} from "./geometry";

const ARROW = 9;
const LOOP = 34;
const START = 26;
const CLEARANCE = 3;
/** How far the middle of an edge may swing to its left. */
const BENDS = [0, 16, -16, 34, -34, 54, -54, 80, -80];
/** Two edges in opposite directions each keep to their own left. */
const PAIRED_BENDS = [12, 26, 48, 76];
const LABEL_PLACES = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
/** Eighths of a turn from the right, clockwise, best first. */
const LOOP_SIDES = [6, 2, 0, 4, 7, 5, 1, 3];
const START_SIDES = [4, 6, 5, 3, 2, 7, 1, 0];

export interface Line {
  curve: Cubic;
  tip: Point;
  /** Straight pieces that follow it closely, up to the tip. */
  trace: Point[];
  hull: Box;
  /** For its shape alone. */
  cost: number;
  /** Of a loop, the way that it points. */
  outwards: Point | undefined;
}

export interface Spot {
  box: Box;
  /** Whether it interrupts the line. */
  isInline: boolean;
  cost: number;
}

function line(
  curve: Cubic,
  tip: Point,
  cost: number,
  pieces: number,
  outwards?: Point,
): Line {
  const trace: Point[] = [];
  for (let piece = 0; piece < pieces; piece += 1)
    trace.push(pointOn(curve, piece / pieces));
  trace.push(tip);
  return { curve, tip, trace, hull: hull(trace), cost, outwards };
}

function onOutline(node: Box, unit: Point): Point {
  return moved(node, unit, reach(node, unit));
}

function eighth(side: number): Point {
  return {
    x: Math.cos((side * Math.PI) / 4),
    y: Math.sin((side * Math.PI) / 4),
  };
}

export function* linesBetween(
  from: Box,
  to: Box,
  isPaired: boolean,
): Generator<Line> {
  const left = normal(direction(from, to));
  const apart = distance(from, to);
  for (const bend of isPaired ? PAIRED_BENDS : BENDS) {
    const control = moved(between(from, to, 0.5), left, 2 * bend);
    const start = onOutline(from, direction(from, control));
    const tip = onOutline(to, direction(to, control));
    const end = moved(tip, direction(to, control), ARROW);
    const curve: Cubic = [
      start,
      between(start, control, 0.6),
      between(end, control, 0.6),
      end,
    ];
    const cost =
      (bend === 0 ? 0 : 0.25 + (2.5 * Math.abs(bend)) / apart) +
      Math.max(0, 40 - distance(start, tip)) / 5;
    yield line(curve, tip, cost, bend === 0 ? 1 : 6);
  }
}

export function* loopsOn(node: Box): Generator<Line> {
  for (const [rank, side] of LOOP_SIDES.entries()) {
    const outwards = eighth(side);
    const [left, top] = [normal(outwards), onOutline(node, outwards)];
    const [start, tip] = [8, -8].map((by) =>
      onOutline(node, direction(node, moved(top, left, by))),
    ) as [Point, Point];
    const [first, second] = [22, -22].map((by) =>
      moved(moved(top, outwards, LOOP), left, by),
    ) as [Point, Point];
    const end = moved(tip, direction(tip, second), ARROW);
    yield line(
      [start, first, second, end],
      tip,
      rank < 4 ? 0.05 * rank : 0.5,
      4,
      outwards,
    );
  }
}

export function* arrowsInto(node: Box): Generator<Line> {
  for (const [rank, side] of START_SIDES.entries()) {
    const outwards = eighth(side);
    const tip = onOutline(node, outwards);
    const [start, end] = [
      moved(tip, outwards, START),
      moved(tip, outwards, ARROW),
    ];
    yield line([start, start, end, end], tip, 0.12 * rank, 1);
  }
}

function beside(point: Point, unit: Point, size: Size): Box {
  const depth =
    (Math.abs(unit.x) * size.width + Math.abs(unit.y) * size.height) / 2;
  return boxAt(moved(point, unit, depth + CLEARANCE), size);
}

/** At the corner of a slanted line a label stays nearer to it than straight out from it. */
function cornered(point: Point, unit: Point, size: Size): Box {
  const away = (part: number, extent: number): number =>
    Math.max(-1, Math.min(1, 4 * part)) * (extent / 2) + CLEARANCE * part;
  return boxAt(
    {
      x: point.x + away(unit.x, size.width),
      y: point.y + away(unit.y, size.height),
    },
    size,
  );
}

function spotsOnLoop(curve: Cubic, outwards: Point, size: Size): Spot[] {
  const top = pointOn(curve, 0.5);
  const box = cornered(top, outwards, size);
  const spots = [{ box, isInline: false, cost: 0 }];
  if (Math.abs(outwards.x) > 0.1) return spots;
  for (const x of [1, -1]) {
    const aside = { x, y: 0 };
    const flank = moved(moved(top, outwards, size.height / 2 - 16), aside, 14);
    spots.push(
      {
        box: boxAt(moved(box, aside, size.width / 3), size),
        isInline: false,
        cost: 0.3,
      },
      { box: beside(flank, aside, size), isInline: false, cost: 0.4 },
    );
  }
  return spots;
}

/** It may leave out those that cost `limit` or more. */
export function spotsOn(
  { curve, outwards }: Line,
  size: Size,
  limit: number,
): Spot[] {
  if (outwards) return spotsOnLoop(curve, outwards, size);
  const spots: Spot[] = [];
  for (const place of LABEL_PLACES) {
    const offCentre = 2 * Math.abs(place - 0.5);
    if (offCentre >= limit) break;
    const point = pointOn(curve, place);
    const along = direction(point, pointOn(curve, place + 0.01));
    const hidden = Math.min(
      size.width / Math.abs(along.x),
      size.height / Math.abs(along.y),
    );
    const cost =
      offCentre + 0.2 + (1.5 * hidden) / distance(curve[0], curve[3]);
    spots.push({ box: boxAt(point, size), isInline: true, cost });
    // Beside a slanted line, most of a wide label is far from it.
    const aside = offCentre + (Math.abs(along.x * along.y) * size.width) / 22;
    if (aside >= limit) continue;
    // Above a line and to the right of it read best.
    for (const unit of [normal(along), { x: -along.y, y: along.x }])
      spots.push({
        box: beside(point, unit, size),
        isInline: false,
        cost: aside + 0.04 * (1 + unit.y - unit.x / 2),
      });
  }
  return spots;
}
