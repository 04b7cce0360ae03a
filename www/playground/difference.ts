import type { Edit } from "../engine/engine";

/** One edit that turns the editor's text into another, and leaves their common start and end alone. */
export function difference(before: string, wanted: string): Edit {
  const after = wanted.replace(/\r\n?/g, "\n");
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start += 1;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end))
    end += 1;
  return {
    from: start,
    to: before.length - end,
    insert: after.slice(start, after.length - end),
  };
}
