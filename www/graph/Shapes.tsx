// Draws a picture as SVG.
// biome-ignore-all lint/a11y/noStaticElementInteractions: the table of transitions is the form for keyboards
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type DiagramEdge, type DiagramNode, edgeMarks } from "./diagram";
import {
  type Curve,
  FONT_SIZE,
  LINE_HEIGHT,
  type Point,
  type Size,
} from "./layout";
import type { Picture } from "./use-layout";

/** Comparing every shape costs as much as the rest of the page, so an unchanged picture is skipped. */
export function Shapes({ diagram, layout }: Picture): JSX.Element {
  return useMemo(() => shapesOf({ diagram, layout }), [diagram, layout]);
}

function shapesOf({ diagram, layout }: Picture): JSX.Element {
  return (
    <g
      class={`diagram ${diagram.kind}`}
      font-size={FONT_SIZE}
      text-anchor="middle"
    >
      {layout.initialArrow && (
        <g class="edge initial-arrow">
          <Arrow {...layout.initialArrow} />
        </g>
      )}
      {diagram.edges.map((edge, index) => {
        const curve = layout.edges[index];
        return (
          curve && (
            <Edge key={`${edge.from} ${edge.to}`} edge={edge} curve={curve} />
          )
        );
      })}
      {diagram.nodes.map((node, index) => {
        const place = layout.nodes[index];
        return place && <Node key={node.id} node={node} place={place} />;
      })}
    </g>
  );
}

/** The baseline of a line in a block that is centred on `y`. */
function baseline(y: number, line: number, lines: number): number {
  return y + (line - (lines - 1) / 2) * LINE_HEIGHT + 0.35 * FONT_SIZE;
}

function spline(points: Point[]): string {
  return points
    .map(({ x, y }, index) => `${["M", "C"][index] ?? " "}${x},${y.toFixed(2)}`)
    .join("");
}

function Arrow({ points, tip }: Curve): JSX.Element {
  const base = points.at(-1);
  let head = "";
  if (base && tip) {
    const [dx, dy] = [0.42 * (tip.y - base.y), 0.42 * (base.x - tip.x)];
    head = `${tip.x},${tip.y} ${base.x + dx},${base.y + dy} ${base.x - dx},${base.y - dy}`;
  }
  return (
    <>
      <path class="line" d={spline(points)} />
      {head && <polygon points={head} />}
    </>
  );
}

function Edge({
  edge,
  curve,
}: {
  edge: DiagramEdge;
  curve: Curve;
}): JSX.Element {
  const { x, y } = curve.label ?? { x: 0, y: 0 };
  const select = edge.labels.find(
    ({ marks }) => !marks.includes("hidden"),
  )?.onClick;
  return (
    <g class={["edge", ...edgeMarks(edge)].join(" ")}>
      {select && (
        <path class="reach" d={spline(curve.points)} onClick={select} />
      )}
      <Arrow {...curve} />
      {edge.labels.map(({ text, marks, onClick }, line) => (
        <text
          key={text}
          class={["label", ...marks, onClick ? "clickable" : ""].join(" ")}
          x={x}
          y={baseline(y, line, edge.labels.length)}
          onClick={onClick}
        >
          {text}
        </text>
      ))}
    </g>
  );
}

function Node({
  node,
  place,
}: {
  node: DiagramNode;
  place: Point & Size;
}): JSX.Element {
  const { x, y, width, height } = place;
  const outline = (margin: number, name: string): JSX.Element => {
    const [w, h] = [width + 2 * margin, height + 2 * margin];
    return height > 44 || height < 40 ? (
      <rect
        class={name}
        x={x - w / 2}
        y={y - h / 2}
        width={w}
        height={h}
        rx={14 + margin}
      />
    ) : (
      <ellipse class={name} cx={x} cy={y} rx={w / 2} ry={h / 2} />
    );
  };
  const { badge } = node;
  return (
    <g
      class={["node", ...node.marks, node.onClick ? "clickable" : ""].join(" ")}
      onClick={node.onClick}
    >
      <title>{node.description}</title>
      {node.marks.includes("current") && outline(4.5, "halo")}
      {outline(0, "body")}
      {node.lines.map((text, line) => (
        <text key={line} x={x} y={baseline(y, line, node.lines.length)}>
          {text}
        </text>
      ))}
      {badge && (
        <g class="badge" transform={`translate(${x} ${y + height / 2 + 3})`}>
          <rect x={-30} y={-8} width={60} height={16} rx={8} />
          <text y={3.5} font-size={10.5}>
            {badge}
          </text>
        </g>
      )}
    </g>
  );
}
