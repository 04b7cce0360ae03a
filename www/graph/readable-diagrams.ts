import type { Drawing } from "../engine/engine";
import { type Diagram, isPlaced } from "./diagram";
import { EXTENTS, excerpt } from "./excerpt";
import { type Emphasis, runOn, systemDiagram } from "./system-diagram";

/** The whole of a drawing if that is the whole system, and then ever smaller parts around the run. */
export function readableDiagrams(
  drawing: Drawing,
  emphasis: Emphasis,
  expanded: string[][] = [],
): Diagram[] {
  const run = runOn(drawing.components, emphasis.run);
  const whole = drawing.complete ? [systemDiagram(drawing, emphasis)] : [];
  if (whole.some(isPlaced)) return whole;
  // Whoever expands a state wants more states, even if they must then pan.
  const extents = expanded.length > 0 ? EXTENTS.slice(0, 1) : EXTENTS;
  const parts = extents.map((extent) => ({
    ...systemDiagram(excerpt(drawing, run, extent, expanded), emphasis),
    isExcerpt: true,
  }));
  return [...whole, ...parts];
}
