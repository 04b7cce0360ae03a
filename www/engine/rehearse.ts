// Runs in the worker: what a change leads to, in one trip instead of several.
import {
  type Analysis,
  type CheckResult,
  type Edit,
  type Options,
  thresholdEdits,
} from "../../pkg/soft_automata.js";
import { documentOf } from "./documents";

export interface Rehearsal {
  edits: Edit[];
  /** The text after the edits. */
  source: string;
  outline: Analysis;
  results: CheckResult[];
}

export function rehearse(
  text: string,
  { thresholds, only, audience, editable }: Options,
): Rehearsal {
  const edits = thresholdEdits(text, { thresholds });
  const source = edits.reduceRight(
    (edited, { from, to, insert }) =>
      edited.slice(0, from) + insert + edited.slice(to),
    text,
  );
  return {
    edits,
    source,
    outline: documentOf(source).analyze({ audience, editable }),
    results: documentOf(source).check({
      only,
      audience,
      editable,
      explain: true,
    }),
  };
}

/** A new text can make a quick check slow, and its diagnostics must not wait for that. */
const GLANCE_MS = 40;

/** The outline of a text, with the result of a check if that comes at once. */
export function glance(
  source: string,
  { only, audience, editable }: Options,
): Pick<Rehearsal, "outline" | "results"> {
  const start = performance.now();
  const isInTime = (): boolean => performance.now() - start < GLANCE_MS;
  const outline = documentOf(source).analyze({ audience, editable });
  const isSound =
    outline.checks.some(({ name }) => name === only) &&
    outline.diagnostics.every(({ severity }) => severity !== "error");
  if (!isSound || !isInTime()) return { outline, results: [] };
  try {
    const maxSeconds = GLANCE_MS / 1000;
    const results = documentOf(source).check({
      only,
      audience,
      editable,
      explain: true,
      maxSeconds,
    });
    // A result that met the time limit may lack its verdict, or some detail.
    return { outline, results: isInTime() ? results : [] };
  } catch (error) {
    // A mistake that only a search finds is met again, and reported, on the long way.
    if (error instanceof Error && "kind" in error)
      return { outline, results: [] };
    throw error;
  }
}
