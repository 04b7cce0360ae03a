// Walking a diagram with the keyboard: up and down choose a transition, and right takes it.
import { useState } from "preact/hooks";
import type { Diagram, DiagramLabel, DiagramNode } from "./diagram";

export const WALK_KEYS = "↑ ↓ choose, → follow, ← back, Enter select";

interface Exit {
  edge: number;
  label: DiagramLabel | undefined;
  target: DiagramNode;
}

export interface Walk {
  /** Positions in the diagram: the state that the walk is in, and the edge that it has chosen. */
  node: number;
  edge: number | undefined;
  words: string;
  /** Returns whether the key means something. */
  press(key: string): boolean;
}

const isShown = ({ marks }: { marks: string[] }): boolean =>
  !marks.includes("hidden");

function exitsOf({ nodes, edges }: Diagram, node: number): Exit[] {
  return edges.flatMap(({ from, to, labels }, edge) => {
    const target = nodes[to];
    if (from !== node || !target) return [];
    return (labels.length > 0 ? labels.filter(isShown) : [undefined]).map(
      (label) => ({ edge, label, target }),
    );
  });
}

/** The state that a run is in, or else the initial one. */
export function focusOf({ nodes }: Diagram): number {
  const current = nodes.findIndex(({ marks }) => marks.includes("current"));
  return current < 0
    ? Math.max(
        0,
        nodes.findIndex(({ initial }) => initial),
      )
    : current;
}

export function useWalk(diagram: Diagram): Walk {
  // By id, so that the walk outlasts a change of the diagram.
  const [{ trail, choice }, setPlace] = useState({
    trail: [] as string[],
    choice: 0,
  });
  const { nodes, edges } = diagram;
  const last = nodes.findIndex(
    (node) => node.id === trail.at(-1) && isShown(node),
  );
  const node = last < 0 ? focusOf(diagram) : last;
  const here = nodes[node];
  const exits = exitsOf(diagram, node);
  const options = exits.length + (here?.onClick ? 1 : 0);
  const chosen = Math.min(choice, options - 1);
  const exit = exits[chosen];

  const way = last < 0 ? [here?.id ?? ""] : trail;
  const go = (target: DiagramNode | undefined, before = way): void => {
    if (target) setPlace({ trail: [...before, target.id], choice: 0 });
  };
  const choose = (by: number): void =>
    setPlace({ trail: way, choice: (chosen + by + options) % options || 0 });
  const leaf = (by: number): void => {
    const shown = nodes.filter(isShown);
    go(shown.at((shown.indexOf(here as DiagramNode) + by) % shown.length));
  };
  const back = (): void => {
    const entry = edges.find(({ from, to }) => to === node && from !== node);
    const previous = nodes.find(({ id }) => id === way.at(-2));
    go(previous ?? nodes[entry?.from ?? node], way.slice(0, -2));
  };
  const expand = (): void => {
    setPlace({ trail: way, choice: chosen });
    here?.onClick?.();
  };
  const keys: Record<string, () => void> = {
    ArrowDown: () => choose(1),
    ArrowUp: () => choose(-1),
    ArrowRight: () => (exit ? go(exit.target) : expand()),
    ArrowLeft: back,
    Enter: () => (exit ? exit.label?.onClick?.() : expand()),
    Home: () => go(nodes.find(({ initial }) => initial) ?? nodes[0], []),
    PageDown: () => leaf(1),
    PageUp: () => leaf(-1),
  };
  const option = exit
    ? `${exit.label?.description ?? "up"} → ${exit.target.description}`
    : "show more";
  return {
    node,
    edge: exit?.edge,
    words: `${here?.description}. ${options > 0 ? `${chosen + 1} of ${options}: ${option}` : "No way on"}.`,
    press: (key) => {
      keys[key]?.();
      return key in keys;
    },
  };
}
