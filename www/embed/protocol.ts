// What <sca-playground> and its frame tell each other. A cached embed.js may be older than the
// frame, so messages may gain fields but never lose them.
import type { CheckResult, MarkedGoal } from "../engine/engine";

/** The attributes that the frame reads from its address. */
export const SETTINGS = [
  "system",
  "check",
  "panels",
  "theme",
  "readonly",
  "read-only",
  "exercise",
];
export const ATTRIBUTES = [...SETTINGS, "src", "height", "label"];

export interface Verdicts {
  checks: Pick<CheckResult, "name" | "system" | "verdict" | "expected">[];
  /** Each `keep` trace, and whether it is still admitted. */
  keeps: { name: string; admitted: boolean }[];
  /** Whether an exercise's goals are met. Elsewhere, whether all checks hold and all `keep`s are admitted. */
  solved: boolean;
  /** In an exercise. */
  goals?: MarkedGoal[];
}

/** The visitor's edits. The element keeps them, since a frame loses all when it is moved. */
export interface Draft {
  /** The text that they were made to. */
  original: string;
  text: string;
  /** What is in an exercise's field. */
  answer?: string;
}

export type FromFrame =
  | { sca: "edited"; draft: Draft }
  | { sca: "ready" }
  | { sca: "height"; height: number }
  | { sca: "verdicts"; verdicts: Verdicts };

export type SentModel =
  | { sca: "text"; text: string }
  | { sca: "file"; bytes: Uint8Array }
  | { sca: "problem"; message: string };

export type ToFrame =
  (SentModel & { draft?: Draft }) | { sca: "theme"; theme: string };
