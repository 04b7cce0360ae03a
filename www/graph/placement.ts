// Pictures on screen, in the form in which the engine writes them as DOT or TikZ.
import type { Placement } from "../engine/engine";
import { type DiagramEdge, isShown } from "./diagram";
import type { Point, Size } from "./layout/geometry";
import type { Picture } from "./layout/use-layout";

/** One of some pictures that stand side by side. */
export interface Panel {
  picture: Picture;
  title?: string;
}

const GAP = 40;
const TITLE_HEIGHT = 28;

/** Whether no state or transition was left out to make it fit. */
export function isWhole({ diagram }: Picture): boolean {
  return (
    !diagram.isExcerpt &&
    !diagram.nodes.some(({ marks }) => marks.includes("expandable"))
  );
}

/** Sets panels in a row, and gives the corner of each picture and the centre of its title. */
export function sideBySide(panels: Panel[]): {
  placed: (Panel & { corner: Point; heading: Point })[];
  size: Size;
} {
  const size = { width: -GAP, height: 0 };
  const placed = panels.map((panel) => {
    const { width, height } = panel.picture.layout;
    const corner = { x: size.width + GAP, y: panel.title ? TITLE_HEIGHT : 0 };
    size.width = corner.x + width;
    size.height = Math.max(size.height, corner.y + height);
    return { ...panel, corner, heading: { x: corner.x + width / 2, y: 10 } };
  });
  return { placed, size };
}

function linesOf({ labels }: DiagramEdge, isForbidden: boolean): string[] {
  return labels
    .filter(isShown)
    .filter(({ marks }) => marks.includes("forbidden") === isForbidden)
    .flatMap(({ lines }) => lines.map((line) => line.trim()));
}

export function placementOf(panels: Panel[]): Placement {
  const all: Required<Omit<Placement, "start">> = {
    isStandalone: true,
    states: [],
    shapes: [],
    curves: [],
    titles: [],
  };
  for (const { picture, title, corner, heading } of sideBySide(panels).placed) {
    const { diagram, layout } = picture;
    const at = ({ x, y }: Point = { x: 0, y: 0 }): [number, number] => [
      Math.round(corner.x + x),
      Math.round(corner.y + y),
    ];
    const { points: [tail] = [], tip } = layout.initialArrow ?? {};
    const positions = new Map<number, number>();
    for (const [index, node] of diagram.nodes.entries()) {
      const box = layout.nodes[index];
      if (!box || !isShown(node)) continue;
      positions.set(index, all.states.length);
      all.states.push([node.id, at(box)]);
      all.shapes.push({
        lines: node.lines,
        size: [box.width, box.height],
        start: node.initial && tail ? [at(tail), at(tip)] : undefined,
        isDeadlock: node.marks.includes("deadlock"),
      });
    }
    for (const [index, edge] of diagram.edges.entries()) {
      const [from, to] = [positions.get(edge.from), positions.get(edge.to)];
      if (from === undefined || to === undefined || !edge.labels.some(isShown))
        continue;
      const { points = [], tip, label } = layout.edges[index] ?? {};
      all.curves.push({
        from,
        to,
        points: [...points, ...(tip ? [tip] : [])].map((point) => at(point)),
        label: at(label),
        lines: [linesOf(edge, false), linesOf(edge, true)],
      });
    }
    if (title)
      all.titles.push({
        text: title,
        centre: [heading.x, heading.y],
        states: [...positions.values()],
      });
  }
  return all;
}
