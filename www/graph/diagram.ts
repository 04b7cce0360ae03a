// A picture of an automaton or an order, before it is laid out.

export interface DiagramNode {
  id: string;
  lines: string[];
  initial?: boolean;
  /** Words for the tooltip and for assistive technology. */
  description: string;
  /** "cut-off", "deadlock", "expandable", "finding", "on-run", "current" or "hidden". */
  marks: string[];
  /** A word or two on its lower edge. */
  badge?: string | undefined;
  onClick?: () => void;
}

export interface DiagramLabel {
  text: string;
  /** "forbidden", "on-run", "current", "selected", "accepting" or "hidden". */
  marks: string[];
  onClick?: () => void;
}

/** All the transitions from one node to another, with a label each. */
export interface DiagramEdge {
  from: number;
  to: number;
  labels: DiagramLabel[];
}

export interface Diagram {
  kind: "automaton" | "order";
  nodes: DiagramNode[];
  edges: DiagramEdge[];
}

export function mergeParallel(
  transitions: { from: number; to: number; label: DiagramLabel }[],
): DiagramEdge[] {
  const edges = new Map<string, DiagramEdge>();
  for (const { from, to, label } of transitions) {
    const edge = edges.get(`${from} ${to}`) ?? { from, to, labels: [] };
    edge.labels.push(label);
    edges.set(`${from} ${to}`, edge);
  }
  return [...edges.values()];
}

export function marks(conditions: Record<string, unknown>): string[] {
  return Object.keys(conditions).filter((mark) => conditions[mark]);
}

/** An edge is dashed or hidden when all its transitions are, and highlighted when one is. */
export function edgeMarks({ labels }: DiagramEdge): string[] {
  const has = (mark: string) => (label: DiagramLabel) =>
    label.marks.includes(mark);
  return [
    ...["forbidden", "hidden", "cut-off"].filter(
      (mark) => labels.length > 0 && labels.every(has(mark)),
    ),
    ...["on-run", "current", "selected", "accepting"].filter((mark) =>
      labels.some(has(mark)),
    ),
  ];
}

/** A local state that is longer than this is broken between its variables. */
const LONGEST_LINE = 24;

function filled(words: string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length <= width)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** A short list gets a line for each item, and a longer one is filled into a compact block. */
export function wrapped(items: string[]): string[] {
  const isLong = (item: string): boolean =>
    item.length > LONGEST_LINE && item.includes(" ");
  if (items.length <= 3 && !items.some(isLong)) return items;
  const words = items.flatMap((item, index) => {
    const text = index + 1 < items.length ? `${item},` : item;
    return isLong(item) ? text.split(" ") : text;
  });
  return filled(words, Math.sqrt(items.join(", ").length * 4));
}
