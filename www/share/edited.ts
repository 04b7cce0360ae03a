import type { Edit } from "../engine/engine";

/** The edits do not overlap, and their offsets are all into `text`. */
export function edited(text: string, edits: Edit[]): string {
  return edits
    .toSorted((one, other) => one.from - other.from)
    .reduceRight(
      (rest, { from, to, insert }) =>
        rest.slice(0, from) + insert + rest.slice(to),
      text,
    );
}
