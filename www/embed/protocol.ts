// What <sca-playground> and its frame tell each other. A cached embed.js may be older than the
// frame, so messages may gain fields but never lose them.
import type { CheckResult } from "../engine/engine";

export interface Verdicts {
  checks: Pick<CheckResult, "name" | "system" | "verdict" | "expected">[];
  /** Each `keep` trace, and whether it is still admitted. */
  keeps: { name: string; admitted: boolean }[];
  /** Whether every check holds and every `keep` trace is admitted. */
  solved: boolean;
}

export type FromFrame =
  | { sca: "ready" }
  | { sca: "height"; height: number }
  | { sca: "verdicts"; verdicts: Verdicts };

export type ToFrame =
  | { sca: "text"; text: string }
  | { sca: "file"; bytes: Uint8Array }
  | { sca: "problem"; message: string };
