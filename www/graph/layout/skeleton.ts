// What a layout is given and gives back. It sees sizes alone, so no text of a model reaches DOT.
import { type Diagram, isPlaced } from "../diagram";
import { type Box, length, type Point, type Size } from "./geometry";

/** Layouts are in units of which the type has this many. */
export const FONT_SIZE = 14;
export const LINE_HEIGHT = 17;
/** The least scale at which a picture is shown, for type of a little over 11 pixels. */
export const SMALLEST_SCALE = 0.8;

/** All that a layout depends on. A threshold changes none of it. */
export interface Skeleton {
  direction: "LR" | "BT";
  nodes: Size[];
  initial: number;
  edges: { from: number; to: number; label: Size }[];
  /** Ways to set the states in a table: for each state, a column and a row. */
  tables: Point[][];
  /** Where the states must be. */
  places?: Point[] | undefined;
}

/** A cubic spline, with the point of its arrow and the centre of its label. */
export interface Curve {
  points: Point[];
  tip: Point | undefined;
  label: Point | undefined;
  /** The size of a label that interrupts the line. */
  gap?: Size | undefined;
}

export interface Layout extends Size {
  nodes: Box[];
  edges: Curve[];
  initialArrow: Curve | undefined;
}

/** In ems of the bold type, rounded up. Measuring would make a layout depend on when fonts load. */
const WIDTHS: [RegExp, number][] = [
  [/ /, 0.26],
  [/[ijlI.,:;'|]/, 0.31],
  [/[frt[\]()!/]/, 0.41],
  [/[1{}-]/, 0.47],
  [/[a-ln-vx-z_]/, 0.59],
  [/[\d+=<>&*]/, 0.67],
  [/[A-LN-VX-Z\u00c0-\u2000]/, 0.75],
];

function textWidth(text: string): number {
  let ems = 0;
  for (const character of text)
    ems += WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 1;
  return ems * FONT_SIZE;
}

export function blockSize(lines: string[]): Size {
  return {
    // In coarse steps, so that changing a digit rarely changes the layout.
    width: 4 * Math.ceil(Math.max(0, ...lines.map(textWidth)) / 4),
    height: lines.length * LINE_HEIGHT,
  };
}

const SMALLEST_CIRCLE = 38;
const LARGEST_CIRCLE = 54;

/** Equal circles if every text fits a small one, and otherwise boxes. */
function stateSizes(texts: Size[]): Size[] {
  const diameter = Math.max(
    SMALLEST_CIRCLE,
    ...texts.map(({ width, height }) => Math.ceil(length(width, height) + 3)),
  );
  // The half keeps a box from being as wide as high, which would make it a circle.
  return texts.map(({ width, height }) =>
    diameter <= LARGEST_CIRCLE
      ? { width: diameter, height: diameter }
      : {
          width: Math.max(32, width + 12) + 0.5,
          height: Math.max(32, height + 7),
        },
  );
}

const MAX_TABLED_COMPONENTS = 4;
const inOrder = new Intl.Collator("en", { numeric: true }).compare;

/** For each component, a table with a column for each of its states, and a row for the others'. */
function tablesOf(states: string[][]): Point[][] {
  const ranks = (keys: string[]): number[] => {
    const sorted = [...new Set(keys)].sort(inOrder);
    return keys.map((key) => sorted.indexOf(key));
  };
  const first = states[0] ?? [];
  if (first.length > MAX_TABLED_COMPONENTS) return [];
  return first.map((_, part) => {
    const columns = ranks(states.map((locals) => locals[part] ?? ""));
    const rows = ranks(
      states.map((locals) =>
        locals.filter((_, other) => other !== part).join(),
      ),
    );
    return columns.map((x, index) => ({ x, y: rows[index] ?? 0 }));
  });
}

export function skeletonOf(diagram: Diagram): Skeleton {
  const { kind, nodes, edges } = diagram;
  return {
    places: isPlaced(diagram)
      ? nodes.map(({ place: [x, y] = [0, 0] }) => ({ x, y }))
      : undefined,
    direction: kind === "order" ? "BT" : "LR",
    nodes: stateSizes(nodes.map(({ lines }) => blockSize(lines))),
    tables: tablesOf(nodes.map(({ locals = [] }) => locals)),
    initial: nodes.findIndex(({ initial }) => initial),
    edges: edges.map(({ from, to, labels }) => ({
      from,
      to,
      label: blockSize(labels.flatMap(({ lines }) => lines)),
    })),
  };
}

/** The scale at which a layout just fills a room. */
export function scaleToFit(layout: Size, room: Size): number {
  return Math.min(room.width / layout.width, room.height / layout.height);
}
