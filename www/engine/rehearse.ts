// Runs in the worker: what a change of thresholds leads to, in one trip instead of three.
import {
  type Analysis,
  analyze,
  type CheckResult,
  check,
  type Edit,
  type Options,
  thresholdEdits,
} from "../../pkg/soft_automata.js";

export interface Rehearsal {
  edits: Edit[];
  /** The text after the edits. */
  source: string;
  outline: Analysis;
  results: CheckResult[];
}

export function rehearse(
  text: string,
  { thresholds, only }: Options,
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
    outline: analyze(source),
    results: check(source, { only, explain: true }),
  };
}
