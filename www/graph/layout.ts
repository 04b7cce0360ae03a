// Asks Graphviz where things go. It is given sizes alone, so no text of a model reaches DOT.
import { type JobOptions, Lane } from "../engine/lane";
import type { Diagram } from "./diagram";
import LayoutWorker from "./layout.worker?worker";

export const FONT_SIZE = 14;
export const LINE_HEIGHT = 17;
const CHARACTER_WIDTH = 0.6 * FONT_SIZE;

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** All that a layout depends on. A threshold changes none of it. */
export interface Skeleton {
  direction: "LR" | "BT";
  nodes: Size[];
  initial: number;
  edges: { from: number; to: number; label: Size }[];
}

/** A cubic spline, with the point of its arrow and the centre of its label. */
export interface Curve {
  points: Point[];
  tip: Point | undefined;
  label: Point | undefined;
}

export interface Layout extends Size {
  nodes: (Point & Size)[];
  edges: Curve[];
  initialArrow: Curve | undefined;
}

const lane = new Lane(async () => new LayoutWorker());
const remembered = new Map<string, Layout>();
const MAX_REMEMBERED = 64;

function textWidth(text: string): number {
  // Most scripts from the CJK blocks on take two cells of a monospaced font.
  const cells = [...text].reduce(
    (sum, character) => sum + (character >= "\u2e80" ? 2 : 1),
    0,
  );
  return cells * CHARACTER_WIDTH;
}

function blockSize(lines: string[]): Size {
  return {
    width: Math.ceil(Math.max(0, ...lines.map(textWidth))),
    height: lines.length * LINE_HEIGHT,
  };
}

export function skeletonOf({ kind, nodes, edges }: Diagram): Skeleton {
  const least = kind === "order" ? 28 : 42;
  const padded = ({ width, height }: Size): Size => ({
    width: Math.max(
      least,
      width + (width > 36 || height > LINE_HEIGHT ? 18 : 8),
    ),
    height: Math.max(least, height + (height > LINE_HEIGHT ? 14 : 0)),
  });
  return {
    direction: kind === "order" ? "BT" : "LR",
    nodes: nodes.map(({ lines }) => padded(blockSize(lines))),
    initial: nodes.findIndex(({ initial }) => initial),
    edges: edges.map(({ from, to, labels }) => ({
      from,
      to,
      label: blockSize(labels.map(({ text }) => text)),
    })),
  };
}

export function knownLayout(key: string): Layout | undefined {
  return remembered.get(key);
}

/** `key` is a skeleton as JSON. */
export async function layOut(key: string, job: JobOptions): Promise<Layout> {
  const layout =
    remembered.get(key) ?? ((await lane.run(JSON.parse(key), job)) as Layout);
  remembered.delete(key);
  remembered.set(key, layout);
  for (const old of [...remembered.keys()].slice(0, -MAX_REMEMBERED))
    remembered.delete(old);
  return layout;
}
