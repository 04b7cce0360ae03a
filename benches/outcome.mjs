import { check } from "../package/node.js";

/** @typedef {{ verdict: string, reason?: string, states: number }} Outcome */

/**
 * What comes of a model's first check. A trap is no outcome, and is thrown on.
 * @param {string} source @returns {Outcome} with the verdict "refused" if the model has errors
 */
export function outcome(source) {
  try {
    const {
      verdict = "no check",
      reason,
      statesExplored = 0,
    } = check(source)[0] ?? {};
    return { verdict, reason, states: statesExplored };
  } catch (error) {
    if (!(error instanceof Error && "diagnostics" in error)) throw error;
    return { verdict: "refused", reason: error.message, states: 0 };
  }
}
