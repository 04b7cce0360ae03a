// How good and poor preferences are spoken of, in the terms of each semiring.
import type { Model } from "../engine/engine";

export interface Wording {
  /** What a step is that the threshold does not allow. */
  refused: string;
  /** What a step is whose preference is far from the best. */
  poor: string;
}

const WORDINGS: Record<string, Wording> = {
  weighted: { refused: "too costly", poor: "costly" },
  probabilistic: { refused: "too unlikely", poor: "unlikely" },
  fuzzy: { refused: "too weak", poor: "weak" },
  boolean: { refused: "forbidden", poor: "poor" },
  set: { refused: "unsuitable", poor: "poor" },
};

/** The semiring's name, without its factors or elements. */
export function semiringKind(model: Model | undefined): string {
  return model?.outline.semiring.split("(")[0] ?? "";
}

export function wordingOf(model: Model | undefined): Wording {
  return WORDINGS[semiringKind(model)] ?? { refused: "too poor", poor: "poor" };
}

/** An action with its preference, unless that is the best and so says nothing. */
export function actionLabel(
  model: Model | undefined,
  { action, preference }: { action: string; preference: string },
): string {
  return preference === model?.outline.best
    ? action
    : `${action}, ${preference}`;
}
