// A picture of an automaton or an order, before it is laid out.

export interface DiagramNode {
  id: string;
  lines: string[];
  /** Of a state, its local states. States that share one are set in line where that works. */
  locals?: string[];
  initial?: boolean;
  /** Its centre, if the text gives one. That counts only where every node has one. */
  place?: [number, number] | undefined;
  /** Words for the tooltip and for assistive technology. */
  description: string;
  /** "cut-off", "deadlock", "expandable", "finding", "on-run", "current" or "hidden". */
  marks: string[];
  /** A sign on its corner, with its meaning in a word or two. */
  badge?: { kind: "deadlock" | "finding" | "more"; text: string } | undefined;
  onClick?: () => void;
}

export interface DiagramLabel {
  lines: string[];
  /** In full, for the tooltip and for assistive technology. */
  description: string;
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
  kind: "automaton" | "written" | "order";
  /** What its states show, if not everything. */
  note?: string | undefined;
  /** Whether it was cut down to fit. */
  isExcerpt?: boolean;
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

export function isPlaced({ nodes }: Diagram): boolean {
  return nodes.length > 0 && nodes.every(({ place }) => place);
}

export function isShown({ marks }: DiagramNode | DiagramLabel): boolean {
  return !marks.includes("hidden");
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

/** Joins pieces into lines of about `width` characters. No piece is broken. */
export function filled(pieces: string[], width: number, gap = " "): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + piece.length < width)
      lines[lines.length - 1] = last + gap + piece;
    else lines.push(piece);
  }
  return lines;
}
