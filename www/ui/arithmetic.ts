// Writes out a composition that the engine has calculated.
import type { Model } from "../engine/engine";
import { semiringKind } from "./wording";

const SYMBOLS: Record<string, string> = {
  weighted: "+",
  probabilistic: "×",
  boolean: "∧",
  set: "∩",
};

export function composed(
  model: Model | undefined,
  terms: string[],
  result: string,
): string {
  if (terms.length < 2) return result;
  const kind = semiringKind(model);
  const written =
    kind === "fuzzy"
      ? `min(${terms.join(", ")})`
      : terms.join(` ${SYMBOLS[kind] ?? "⊗"} `);
  return `${written} = ${result}`;
}
