// Points, boxes and lines, and the questions that a layout asks of them.

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** Its point is its centre. */
export type Box = Point & Size;

/** `Math.hypot` is several times slower, and this is the inner loop. */
export function length(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

export function distance(a: Point, b: Point): number {
  return length(a.x - b.x, a.y - b.y);
}

export function direction(from: Point, to: Point): Point {
  const whole = distance(from, to) || 1;
  return { x: (to.x - from.x) / whole, y: (to.y - from.y) / whole };
}

export function moved(point: Point, unit: Point, by: number): Point {
  return { x: point.x + by * unit.x, y: point.y + by * unit.y };
}

export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
}

/** To the left of a direction, on a screen. */
export function normal({ x, y }: Point): Point {
  return { x: y, y: -x };
}

export function boxAt({ x, y }: Point, { width, height }: Size): Box {
  return { x, y, width, height };
}

/** A state is a circle if it is as wide as it is high, and otherwise a rounded box. */
export function isRound({ width, height }: Size): boolean {
  return width === height;
}

export const CORNER = 13;

/** How far a state's outline is from its centre, in a direction. */
export function reach(size: Size, unit: Point): number {
  if (isRound(size)) return size.width / 2;
  const x = Math.abs(unit.x);
  const y = Math.abs(unit.y);
  const toSide = Math.min(size.width / 2 / x, size.height / 2 / y);
  const cornerX = size.width / 2 - CORNER;
  const cornerY = size.height / 2 - CORNER;
  if (toSide * x <= cornerX || toSide * y <= cornerY) return toSide;
  const along = x * cornerX + y * cornerY;
  return along + Math.sqrt(CORNER ** 2 - (x * cornerY - y * cornerX) ** 2);
}

/** How far a box must move to be clear of another by `gap`; 0 or less if it is. */
export function overlap(a: Box, b: Box, gap = 0): number {
  return (
    gap +
    Math.min(
      (a.width + b.width) / 2 - Math.abs(a.x - b.x),
      (a.height + b.height) / 2 - Math.abs(a.y - b.y),
    )
  );
}

export function hull(boxes: (Point & Partial<Size>)[]): Box {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const { x, y, width = 0, height = 0 } of boxes) {
    left = Math.min(left, x - width / 2);
    right = Math.max(right, x + width / 2);
    top = Math.min(top, y - height / 2);
    bottom = Math.max(bottom, y + height / 2);
  }
  return {
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    width: right - left,
    height: bottom - top,
  };
}

function side(a: Point, b: Point, point: Point): number {
  return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
}

/** Whether the segments from `a` to `b` and from `c` to `d` cross. */
export function crosses(a: Point, b: Point, c: Point, d: Point): boolean {
  return (
    side(a, b, c) > 0 !== side(a, b, d) > 0 &&
    side(c, d, a) > 0 !== side(c, d, b) > 0
  );
}

/** Whether the segment from `a` to `b` comes within `gap` of a box. */
export function touches(a: Point, b: Point, box: Box, gap: number): boolean {
  const halfWidth = box.width / 2 + gap;
  const halfHeight = box.height / 2 + gap;
  const dx = Math.abs(b.x - a.x);
  const dy = Math.abs(b.y - a.y);
  return (
    Math.abs((a.x + b.x) / 2 - box.x) < halfWidth + dx / 2 &&
    Math.abs((a.y + b.y) / 2 - box.y) < halfHeight + dy / 2 &&
    Math.abs(side(a, b, box)) <= halfWidth * dy + halfHeight * dx
  );
}

export type Cubic = [Point, Point, Point, Point];

export function pointOn({ 0: a, 1: b, 2: c, 3: d }: Cubic, t: number): Point {
  const s = 1 - t;
  return {
    x: s * s * (s * a.x + 3 * t * b.x) + t * t * (3 * s * c.x + t * d.x),
    y: s * s * (s * a.y + 3 * t * b.y) + t * t * (3 * s * c.y + t * d.y),
  };
}
