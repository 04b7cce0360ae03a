// What the benchmark asks of a model.

/** @typedef {typeof import("../pkg/soft_automata.js")} Engine */
/** @typedef {{ verdict: string, reason?: string, states: number, transitions?: number, verdicts?: Record<string, string> }} Outcome */

/**
 * A trap is no outcome, and is thrown on.
 * @param {(source: string, engine: Engine) => Outcome} task
 * @returns {(source: string, engine: Engine) => Outcome} with the verdict "refused" for an error
 */
const catching = (task) => (source, engine) => {
  try {
    return task(source, engine);
  } catch (error) {
    if (!(error instanceof Error && "diagnostics" in error)) throw error;
    return { verdict: "refused", reason: error.message, states: 0 };
  }
};

export const TASKS = {
  /** Runs every check, and reports the first in full. */
  check: catching((source, { check }) => {
    const results = check(source);
    const {
      verdict = "no check",
      reason,
      statesExplored = 0,
    } = results[0] ?? {};
    const verdicts = Object.fromEntries(
      results.map((result) => [result.name, result.verdict]),
    );
    return { verdict, reason, states: statesExplored, verdicts };
  }),
  /** Counts the system `Main`. */
  count: catching((source, { compose }) => {
    const { stateCount, transitionCount } = compose(source, "Main", {
      graph: false,
    });
    return {
      verdict: "counted",
      states: stateCount,
      transitions: transitionCount,
    };
  }),
  /** With no threshold to write, `thresholdEdits` only reads. */
  read: catching((source, { thresholdEdits }) => {
    thresholdEdits(source);
    return { verdict: "read", states: 0 };
  }),
};
