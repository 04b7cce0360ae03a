// A component with variables as a diagram of its locations, with its guards and updates.
import type { Location, WrittenComponent, WrittenLine } from "../engine/engine";
import type { Run } from "../session/run";
import { type Diagram, filled, marks, mergeParallel } from "./diagram";

const NARROW = 26;
const MEDIUM = 44;
const WIDE = 64;
/** An em space, since SVG drops ordinary ones. */
const INDENT = "\u2003";

export function clauses({
  actions,
  preference,
  guard,
  updates,
}: Omit<WrittenLine, "location">): string[] {
  return [
    preference === undefined ? actions : `${actions} @ ${preference}`,
    guard && `when ${guard}`,
    updates && `do ${updates}`,
  ].filter((clause) => clause !== undefined);
}

/** The lines of a label. A clause is broken only if it is too long by itself. */
export function wrapped(clauses: string[], width: number): string[] {
  const pieces = clauses.flatMap((clause) =>
    clause.length > width ? filled(clause.split(" "), width) : clause,
  );
  return filled(pieces, width).map((text, row) =>
    row > 0 ? INDENT + text : text,
  );
}

function locationOf([local = ""]: string[]): string {
  return local.split(" ").find((part) => !part.includes("=")) ?? "";
}

interface Manner {
  reveal?(location: Location): void;
  /** Whether to save width where the height allows. */
  isCompact?: boolean;
}

/** With labels of several widths if it has one location, from the most wanted to the least. */
export function writtenDiagrams(
  { locations, places, initial, start, lines }: WrittenComponent,
  name: string,
  run: Run | undefined,
  { reveal, isCompact }: Manner,
): Diagram[] {
  const visited = new Set(
    run &&
      [run.start, ...run.steps.map(({ target }) => target)].map(locationOf),
  );
  const nodes = locations.map((location, index) => ({
    id: location,
    lines: [location || name],
    initial: index === initial,
    place: locations.length > 1 ? places?.[index] : undefined,
    description:
      index === initial ? `${location || name} · starts as ${start}` : location,
    marks: marks({
      "on-run": visited.has(location),
      current: run && locationOf(run.state) === location,
    }),
  }));
  const diagram = (width: number): Diagram => {
    const transitions = lines.flatMap((line) => {
      const ends = line.ends
        ? [line.ends]
        : locations.map((_, index) => [index, index] as const);
      return ends.map(([from, to]) => {
        const takes = (step: Run["step"]): boolean =>
          step?.parts[0]?.location.from === line.location.from &&
          locationOf(step.state) === locations[from] &&
          locationOf(step.target) === locations[to];
        const label = {
          lines: wrapped(clauses(line), width),
          description: clauses(line).join(" "),
          marks: marks({
            "on-run": run?.steps.some(takes),
            current: takes(run?.step),
          }),
          onClick: reveal && (() => reveal(line.location)),
        };
        return { from, to, label };
      });
    });
    return { kind: "written", nodes, edges: mergeParallel(transitions) };
  };
  const widths = isCompact ? [MEDIUM, WIDE] : [WIDE, MEDIUM, NARROW];
  return (locations.length === 1 ? widths : [NARROW]).map(diagram);
}
