// Every answer in tests/conformance, through the real WebAssembly.
import { describe, expect, test } from "vitest";
import {
  Agent,
  analyze,
  check,
  compose,
  diagnose,
  lift,
  measure,
  sweep,
} from "../../package/node.js";
import { corpus, extensions, models, properties } from "./support.js";

/** Lists in the answers are sets. */
const sorted = (value) => {
  if (Array.isArray(value)) return value.map(sorted).sort();
  if (typeof value !== "object") return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [key, sorted(field)]),
  );
};

/** Whether a threshold allows a preference, in the semiring of a model. */
function allows(source, threshold, preference) {
  const model = `semiring ${analyze(source).semiring} actions { a }
    component C { threshold ${threshold}; initial s; loop a @ ${preference} }`;
  return compose(model, "C").transitionCount === 1;
}

const answered = [...corpus, ...extensions, ...properties];

describe.each(answered)("$name", ({ source, answers }) => {
  test.each(["auto", "symbolic"])("has the right answers by %s", (engine) => {
    const verdicts = check(source, { engine }).map(({ name, verdict }) => [
      name,
      verdict,
    ]);
    expect(Object.fromEntries(verdicts)).toEqual(answers.check);
    for (const { name, values } of measure(source, { engine }))
      expect(sorted(values), name).toEqual(sorted(answers.measure[name]));
    for (const [system, expected] of Object.entries(answers.compose ?? {})) {
      const ignoringThreshold = compose(source, system, {
        ignoreThreshold: true,
        engine,
      });
      expect({
        ...compose(source, system, { engine }),
        ignoringThreshold,
      }).toMatchObject(expected);
    }
    for (const [name, expected] of Object.entries(answers.sweep ?? {})) {
      const { failsAt, aliveAt } = sweep(source, name, { engine });
      expect(sorted({ failsAt, aliveAt })).toEqual(sorted(expected));
    }
    for (const [name, expected] of Object.entries(answers.verdictAt ?? {})) {
      const { verdicts } = sweep(source, name, { engine });
      for (const [threshold, verdict] of Object.entries(expected)) {
        const entry = verdicts.findLast((at) =>
          allows(source, threshold, at.threshold),
        );
        expect(entry.verdict, `${name} at ${threshold}`).toBe(verdict);
      }
    }
    for (const [name, sets] of Object.entries(answers.guarantors ?? {})) {
      const { components, reason } = lift(source, name, { engine });
      expect(reason === undefined, name).toBe(sets.length > 0);
      if (sets.length === 0) expect(components, name).toBeUndefined();
      else expect(sorted(sets), name).toContainEqual(sorted(components));
    }
    const { checks, traces } = analyze(source);
    for (const [name, expected] of Object.entries(answers.needs ?? {})) {
      const { system, formula } = checks.find((check) => check.name === name);
      const { needs } = new Agent(source, system, formula, { engine });
      expect(sorted(needs), name).toEqual(sorted(expected));
    }
    for (const [name, expected] of Object.entries(answers.diagnose ?? {})) {
      const { system, word } = traces.find((trace) => trace.name === name);
      expect(sorted(diagnose(source, system, word))).toMatchObject(
        sorted(expected),
      );
    }
  });
});

test.each(models("tests/conformance/invalid"))(
  "$name has its error on the marked line",
  ({ source }) => {
    const lines = source.split("\n");
    const marked = lines.findIndex((line) => line.includes("# error:"));
    const [{ line, column, from, message }] = analyze(source).diagnostics;
    expect(line).toBe(marked + 1);
    expect(from).toBe(
      lines.slice(0, marked).join("\n").length + Math.sign(marked) + column - 1,
    );
    for (const word of lines[marked].split("# error:")[1].trim().split(" ")) {
      expect(message.toLowerCase()).toContain(word.toLowerCase());
    }
  },
);

test.each([
  ["survey", 1_851_769, 8_128_418],
  ["philosophers", 470_832, 4_516_760],
  ["fleet", 100_000, 3_070_400],
])(
  "the benchmark %s holds, and has its known size",
  (name, stateCount, transitionCount) => {
    const { source } = models("benches/models").find(
      (model) => model.name === name,
    );
    expect(check(source)[0].verdict).toBe("holds");
    expect(compose(source, "Main", { graph: false })).toMatchObject({
      stateCount,
      transitionCount,
    });
  },
);
