// Draws a picture as SVG.
// biome-ignore-all lint/a11y/noStaticElementInteractions: the picture as a whole takes the keys
import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type DiagramEdge, type DiagramNode, edgeMarks } from "./diagram";
import {
  type Box,
  CORNER,
  isRound,
  moved,
  type Point,
  reach,
} from "./layout/geometry";
import {
  blockSize,
  type Curve,
  FONT_SIZE,
  LINE_HEIGHT,
} from "./layout/skeleton";
import type { Picture } from "./layout/use-layout";

const SIGNS = {
  deadlock: "M-3.5 0h7",
  finding: "M0-3l3 3l-3 3l-3-3z",
  more: "M-3.5 0h7M0-3.5v7",
};
const UP_RIGHT = { x: Math.SQRT1_2, y: -Math.SQRT1_2 };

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
            <Edge
              key={`${edge.from} ${edge.to}`}
              edge={edge}
              curve={curve}
              isCode={diagram.kind === "written"}
            />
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

export function spline(points: Point[]): string {
  return points
    .map(({ x, y }, index) => `${["M", "C"][index] ?? " "}${x},${y.toFixed(2)}`)
    .join("");
}

function Arrow({ points, tip }: Curve): JSX.Element {
  const base = points.at(-1);
  let head = "";
  if (base && tip) {
    const [dx, dy] = [tip.x - base.x, tip.y - base.y];
    const barb = (side: number): string =>
      `${base.x - 0.2 * dx + side * dy},${base.y - 0.2 * dy - side * dx}`;
    head = `${tip.x},${tip.y} ${barb(0.48)} ${base.x},${base.y} ${barb(-0.48)}`;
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
  isCode,
}: {
  edge: DiagramEdge;
  curve: Curve;
  /** Whether its labels are lines of the model, which are set flush left. */
  isCode: boolean;
}): JSX.Element {
  const { x, y } = curve.label ?? { x: 0, y: 0 };
  const select = edge.labels.find(
    ({ marks }) => !marks.includes("hidden"),
  )?.onClick;
  const all = edge.labels.flatMap(({ lines }) => lines);
  const start = isCode ? x - blockSize(all).width / 2 : x;
  const styled = isCode ? withKeywords : String;
  let line = 0;
  const next = (): number => baseline(y, line++, all.length);
  return (
    <g class={["edge", ...edgeMarks(edge)].join(" ")}>
      {select && (
        <path class="reach" d={spline(curve.points)} onClick={select} />
      )}
      <Arrow {...curve} />
      {curve.gap && (
        <rect class="gap" {...corners({ ...curve.gap, x, y }, 0)} />
      )}
      {edge.labels.map(({ lines: [first, ...rest], marks, onClick }, index) => (
        <text
          key={index}
          class={["label", ...marks, onClick ? "clickable" : ""].join(" ")}
          text-anchor={isCode ? "start" : undefined}
          x={start}
          y={next()}
          onClick={onClick}
        >
          {styled(first ?? "")}
          {rest.map((text, part) => (
            <tspan key={part} x={start} y={next()}>
              {styled(` ${text}`)}
            </tspan>
          ))}
        </text>
      ))}
    </g>
  );
}

function withKeywords(text: string): ComponentChildren {
  return text.split(/((?:^|\s)(?:when|do) )/).map((piece, index) =>
    index % 2 === 0 ? (
      piece
    ) : (
      <tspan key={index} class="keyword">
        {piece}
      </tspan>
    ),
  );
}

function corners({ x, y, width, height }: Box, margin: number): Box {
  return {
    x: x - width / 2 - margin,
    y: y - height / 2 - margin,
    width: width + 2 * margin,
    height: height + 2 * margin,
  };
}

export function Outline({
  place,
  margin,
  name,
}: {
  place: Box;
  margin: number;
  name: string;
}): JSX.Element {
  return isRound(place) ? (
    <circle
      class={name}
      cx={place.x}
      cy={place.y}
      r={place.width / 2 + margin}
    />
  ) : (
    <rect class={name} {...corners(place, margin)} rx={CORNER + margin} />
  );
}

function Node({ node, place }: { node: DiagramNode; place: Box }): JSX.Element {
  const { x, y, width, height } = place;
  const { badge } = node;
  const corner = isRound(place)
    ? moved(place, UP_RIGHT, reach(place, UP_RIGHT) + 2)
    : { x: x + width / 2 - 2, y: y - height / 2 + 2 };
  return (
    <g
      class={["node", ...node.marks, node.onClick ? "clickable" : ""].join(" ")}
      onClick={node.onClick}
    >
      <title>{node.description}</title>
      {node.marks.includes("current") && (
        <Outline place={place} margin={3.5} name="halo" />
      )}
      <Outline place={place} margin={0} name="body" />
      {node.lines.map((text, line) => (
        <text key={line} x={x} y={baseline(y, line, node.lines.length)}>
          {text}
        </text>
      ))}
      {badge && (
        <g class="badge" transform={`translate(${corner.x} ${corner.y})`}>
          <title>{badge.text}</title>
          <circle r={7} />
          <path d={SIGNS[badge.kind]} />
        </g>
      )}
    </g>
  );
}
