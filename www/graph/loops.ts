// How the loops that share one label are named.
import type { Drawing, DrawnTransition } from "../engine/engine";
import { familyOf } from "../session/run";

const MAX_NAMES = 4;

/**
 * Also counts as "others" the loops that spell out `loop others` for a family: a component that
 * moves on `left[0]`, and stands by on `left[1]` and `left[2]`.
 */
export function withOthersFound(drawing: Drawing): Drawing {
  const moves = drawing.transitions.filter(({ from, to }) => from !== to);
  const families = new Set(moves.map(({ step }) => familyOf(step.action)));
  const isSibling = (action: string): boolean =>
    action !== familyOf(action) && families.has(familyOf(action));
  const transitions = drawing.transitions.map((known) =>
    known.folded.length > 0 && actionsOf(known).every(isSibling)
      ? { ...known, isOthers: true }
      : known,
  );
  return { ...drawing, transitions };
}

function actionsOf({ step, folded }: DrawnTransition): string[] {
  return [step.action, ...folded];
}

interface Range {
  stem: string;
  first?: number;
  last?: number;
  size: number;
}

/** Joins `drive[0]`, `drive[1]` and so on into `drive[0..49]`. */
function rangesOf(actions: string[]): Range[] {
  const ranges: Range[] = [];
  for (const action of actions) {
    const [, stem, digits] = /^([^+]*)\[(-?\d+)\]$/.exec(action) ?? [];
    const index = Number(digits);
    const range = ranges.findLast((known) => known.stem === stem);
    if (range?.last === index - 1)
      Object.assign(range, { last: index, size: range.size + 1 });
    else if (stem) ranges.push({ stem, first: index, last: index, size: 1 });
    else ranges.push({ stem: action, size: 1 });
  }
  return ranges;
}

const inOrder = new Intl.Collator("en", { numeric: true }).compare;

/** A few texts that cover all the actions of a folded transition. */
export function loopNames(transition: DrawnTransition): string[] {
  const actions = actionsOf(transition);
  if (transition.isOthers) return [`${actions.length} others`];
  const ranges = rangesOf(actions.sort(inOrder));
  const names = ranges.map(({ stem, first, last }) => {
    if (first === undefined) return stem;
    return first === last ? `${stem}[${first}]` : `${stem}[${first}..${last}]`;
  });
  if (names.length <= MAX_NAMES) return names;
  const rest = ranges.slice(MAX_NAMES - 1);
  const more = rest.reduce((sum, { size }) => sum + size, 0);
  return [...names.slice(0, MAX_NAMES - 1), `and ${more} more`];
}
