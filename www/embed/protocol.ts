// What <sca-playground> and its frame tell each other. A cached embed.js may be older than the
// frame, so messages may gain fields but never lose them.
import type { CheckResult, MarkedGoal } from "../engine/engine";

/** The attributes that the frame reads from its address. */
export const SETTINGS = [
  "system",
  "check",
  "view",
  "panel",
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
  /** Set when a change has made the last verdicts void, and the new ones are not in yet. */
  pending?: true;
}

/** The visitor's edits. */
export interface Draft {
  /** The text that they were made to. */
  original: string;
  text: string;
  /** What is in an exercise's field. */
  answer?: string;
}

/** A draft as it is stored. docs/formats.md describes the fields. */
export interface KeptDraft extends Draft {
  id: string;
  slot: string;
  name: string;
  kind?: string;
  title: string;
  updated: number;
}

/** Where an embed is on its page, and what is stored for that page. */
export interface Placement {
  /** Names the spot, whatever model it shows. */
  slot: string;
  /** Tells apart the embeds of one page that show the same model. */
  twin: string;
  label?: string;
  drafts: KeptDraft[];
  canKeep: boolean;
}

export type FromFrame =
  | { sca: "edited"; draft: KeptDraft }
  | { sca: "ready" }
  | { sca: "height"; height: number }
  | { sca: "verdicts"; verdicts: Verdicts };

export type SentModel =
  | { sca: "text"; text: string }
  | { sca: "file"; bytes: Uint8Array }
  | { sca: "problem"; message: string };

export type Delivery = SentModel & { draft?: Draft; placement?: Placement };

export type ToFrame =
  | Delivery
  | { sca: "theme"; theme: string }
  | { sca: "drafts"; drafts: KeptDraft[] }
  | { sca: "kept"; isKept: boolean };
