import type { Drawing } from "../engine/engine";
import { type Diagram, isPlaced } from "./diagram";
import { allowedPart, EXTENTS, excerpt } from "./excerpt";
import { type Emphasis, systemDiagram } from "./system-diagram";

/** The whole of a drawing if that is the whole system, and then ever smaller parts around the run. */
export function readableDiagrams(
  drawing: Drawing,
  emphasis: Emphasis,
  expanded: string[][] = [],
): Diagram[] {
  const whole = drawing.complete ? [systemDiagram(drawing, emphasis)] : [];
  if (whole.some(isPlaced)) return whole;
  // The whole keeps room for what it hides, so that nothing moves. Smaller pictures cannot afford that.
  const isThinned = drawing.complete && emphasis.hidesForbidden;
  const shown = isThinned ? allowedPart(drawing) : drawing;
  if (isThinned) whole.push(systemDiagram(shown, emphasis));
  // Whoever expands a state wants more states, even if they must then pan.
  const extents = expanded.length > 0 ? EXTENTS.slice(0, 1) : EXTENTS;
  const parts = extents.map((extent) => ({
    ...systemDiagram(excerpt(shown, emphasis.run, extent, expanded), emphasis),
    isExcerpt: true,
  }));
  return [...whole, ...parts];
}
