// Every result knows the text that it answers. `ui/Result.tsx` decides how an old one looks.

/**
 * - `current`: it answers the present question about the present text.
 * - `awaited`: the text is the same, but the answer to a newer question is still to come.
 * - `outdated`: it is about another text, or about one that is being changed.
 */
export type Freshness = "current" | "awaited" | "outdated";

/** Something that can grow old. A component that reads `freshness` renders again when it does. */
export interface Dated {
  readonly freshness: Freshness;
}

/** The model's text as it was at one time. */
export interface Revision extends Dated {
  readonly source: string;
}

/** What is made of several things is as old as the oldest. */
export function oldest(all: (Dated | undefined)[]): Freshness {
  const found = all.map((dated) => dated?.freshness);
  if (found.includes("outdated")) return "outdated";
  return found.includes("awaited") ? "awaited" : "current";
}
