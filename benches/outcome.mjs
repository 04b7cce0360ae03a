// What the benchmark asks of a model.

/** @typedef {typeof import("../pkg/soft_automata.js")} Engine */
/** @typedef {import("../pkg/soft_automata.js").Options} Options */
/** @typedef {{ verdict: string, reason?: string, states: number, transitions?: number, verdicts?: Record<string, string>, engine?: string }} Outcome */
/** @typedef {(source: string, engine: Engine, options?: Options) => Outcome} Task */

/**
 * A trap is no outcome, and is thrown on.
 * @param {Task} task @returns {Task} with the verdict "refused" for an error
 */
const catching = (task) => (source, engine, options) => {
  try {
    return task(source, engine, options);
  } catch (error) {
    if (!(error instanceof Error && "diagnostics" in error)) throw error;
    return { verdict: "refused", reason: error.message, states: 0 };
  }
};

/** Runs every check, and reports the first in full. @type {Task} */
const check = (source, { check }, options) => {
  const results = check(source, options);
  const {
    verdict = "no check",
    reason,
    statesExplored = 0,
    engine,
  } = results[0] ?? {};
  const verdicts = Object.fromEntries(
    results.map((result) => [result.name, result.verdict]),
  );
  return { verdict, reason, states: statesExplored, verdicts, engine };
};

/** Counts the system `Main`. @type {Task} */
const count = (source, { compose }, options) => {
  const { stateCount, transitionCount, engine } = compose(source, "Main", {
    ...options,
    graph: false,
  });
  return {
    verdict: "counted",
    states: stateCount,
    transitions: transitionCount,
    engine,
  };
};

export const TASKS = {
  check: catching(check),
  count: catching(count),
  countAndCheck: catching((...task) => {
    const counted = count(...task);
    return { ...counted, verdicts: check(...task).verdicts };
  }),
  /** With no threshold to write, `thresholdEdits` only reads. */
  read: catching((source, { thresholdEdits }) => {
    thresholdEdits(source);
    return { verdict: "read", states: 0 };
  }),
};
