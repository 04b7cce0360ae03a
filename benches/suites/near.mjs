// Violations near the initial state of the large models, with counterexample and diagnosis.
import assert from "node:assert/strict";
import { check } from "../../package/node.js";
import { met, read, rounded, table, timeAfterReading } from "../measure.mjs";

const VIOLATED = Object.entries({
  survey: [
    "G !snapshot",
    "G (east -> X !north)",
    "G F snapshot",
    "F G !charge",
  ],
  philosophers: ["G !second[3]", "G (first[0] -> F second[0])", "G F done[7]"],
  fleet: [
    "G !captures move[0]",
    "G F captures charge[2]",
    "G (captures move[1] -> F captures snapshot[1])",
  ],
});

/** @returns {void} */
export default function near() {
  const rows = VIOLATED.flatMap(([name, formulas]) =>
    formulas.map((formula) => {
      const source = `${read(`benches/models/${name}.sca`)}check near: Main |= ${formula}`;
      const run = () => check(source, { only: "near" })[0];
      const { counterexample, diagnosis } = run() ?? {};
      assert(counterexample && diagnosis, formula);
      const milliseconds = timeAfterReading(source, run);
      const steps = `${counterexample.prefix.length} + ${counterexample.cycle.length}`;
      return [
        name,
        `\`${formula}\``,
        steps,
        `${rounded(milliseconds)} ms`,
        met(milliseconds < 50),
      ];
    }),
  );
  table("A violation near the initial state, after reading", [
    ["Model", "Formula", "Steps", "Time", "Under 50 ms"],
    ...rows,
  ]);
}
