// Edits that were worked out for one text, carried over to what it has become since.
import type { ChangeSet } from "@codemirror/state";
import type { Edit } from "../engine/engine";

/** What would run together with a number or a name beside it. */
const JOINS = /[\p{L}\p{N}_./]/u;

/** `undefined` if the changes touch what an edit replaces, since one of the two would be garbled. */
export function movedEdits(
  edits: Edit[],
  changes: ChangeSet,
): Edit[] | undefined {
  if (edits.some((edit) => isTouched(edit, changes))) return undefined;
  return edits.map(({ from, to, insert }) => {
    const end = changes.mapPos(to, -1);
    return { from: Math.min(changes.mapPos(from, 1), end), to: end, insert };
  });
}

function isTouched({ from, to }: Edit, changes: ChangeSet): boolean {
  let touched = false;
  changes.iterChanges((changedFrom, changedTo, _from, _to, inserted) => {
    const typed = inserted.toString();
    touched ||=
      (changedFrom < to && changedTo > from) ||
      (changedTo === from && JOINS.test(typed.slice(-1))) ||
      (changedFrom === to && JOINS.test(typed.slice(0, 1)));
  });
  return touched;
}
