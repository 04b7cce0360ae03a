// Graphviz, for an order, and for an automaton that fits no room.
import { instance, type Viz } from "@viz-js/viz";
import { fail, serve } from "../../engine/serve";
import { isRound, type Point, type Size } from "./geometry";
import type { Curve, Layout, Skeleton } from "./skeleton";

const POINTS_PER_INCH = 72;
/** How much wider than its node a loop's label may be, and still clear the next. */
const LOOP_OVERHANG = 50;

/** The part of Graphviz's JSON that we read. */
interface Placed {
  bb: string;
  objects?: { name: string; pos?: string }[];
  edges?: { id: string; pos?: string; lp?: string }[];
}

function dot({ direction, nodes, initial, edges }: Skeleton): string {
  const inches = (points: number): string =>
    (points / POINTS_PER_INCH).toFixed(3);
  const shape = ({ width, height }: Size): string =>
    `width=${inches(width)} height=${inches(height)} shape=${isRound({ width, height }) ? "ellipse" : "box"}`;
  const space = ({ width, height }: Size): string =>
    height === 0
      ? "arrowhead=none"
      : `label=<<table border="0" cellpadding="0" cellspacing="0"><tr><td width="${Math.min(width + 8, 60_000)}" height="${height}"></td></tr></table>>`;
  // States come in breadth-first order. Ranking by that is more compact than Graphviz's depth-first.
  const arrow = (from: number, to: number): string =>
    from > to && direction !== "BT"
      ? `${to} -> ${from} [dir=back`
      : `${from} -> ${to} [`;
  // Graphviz leaves room above a node for its loop's label, but none to the sides.
  const roomForLoops = edges
    .filter(
      ({ from, to, label }) =>
        from === to && label.width > (nodes[from]?.width ?? 0) + LOOP_OVERHANG,
    )
    .map(
      ({ from, label }) =>
        `{ rank=same ${from} room${from} [shape=box height=0.02 width=${inches(label.width - LOOP_OVERHANG)}] }`,
    );
  const start = `start [shape=point width=0.01 height=0.01] start -> ${initial} [id=start weight=8]`;
  return [
    `digraph { rankdir=${direction} nodesep=0.22 ranksep=${direction === "BT" ? 0.5 : 0.2}`,
    'node [fixedsize=true label=""] edge [arrowsize=0.85]',
    initial < 0 ? "" : start,
    ...nodes.map((size, index) => `${index} [${shape(size)}]`),
    ...edges.map(
      ({ from, to, label }, index) =>
        `${arrow(from, to)} id=${index} ${space(label)}]`,
    ),
    ...roomForLoops,
    "}",
  ].join("\n");
}

function layOut(viz: Viz, skeleton: Skeleton): Layout {
  const placed: Placed = JSON.parse(
    viz.renderString(dot(skeleton), { format: "json0" }),
  );
  const [, , width = 0, height = 0] = placed.bb.split(",").map(Number);
  const point = (text: string): Point => {
    const [x = 0, y = 0] = text.split(",").slice(-2).map(Number);
    return { x, y: height - y };
  };
  const curves = new Map<string, Curve>();
  for (const { id, pos = "", lp } of placed.edges ?? []) {
    const points = pos.split(" ").map(point);
    const tip = /^[es],/.test(pos) ? points.shift() : undefined;
    if (pos.startsWith("s,")) points.reverse();
    curves.set(id, { points, tip, label: lp ? point(lp) : undefined });
  }
  const centres = new Map(
    placed.objects?.map(({ name, pos = "" }) => [name, point(pos)]),
  );
  const missing: Curve = { points: [], tip: undefined, label: undefined };
  const nodes = skeleton.nodes.map((size, index) => ({
    x: 0,
    y: 0,
    ...centres.get(String(index)),
    ...size,
  }));
  return {
    width,
    height,
    nodes,
    edges: skeleton.edges.map(({ from, to }, index) => {
      const [curve, node] = [curves.get(String(index)) ?? missing, nodes[from]];
      return from === to && node ? { ...curve, ...loopOn(node) } : curve;
    }),
    initialArrow: curves.get("start"),
  };
}

/** Graphviz's own loops vary in width with their labels, down to a sliver. */
function loopOn({ x, y, height }: Point & Size): Omit<Curve, "label"> {
  const at = (right: number, up: number): Point => ({
    x: x + right,
    y: y - height / 2 + 2 - up,
  });
  return {
    points: [at(-9, 0), at(-19, 24), at(17, 24), at(12, 8)],
    tip: at(9, 0),
  };
}

instance().then(
  (viz) => serve((skeleton: Skeleton) => layOut(viz, skeleton)),
  fail,
);
