// Formulas from the literature on small systems, against Spot.
import assert from "node:assert/strict";
import { check } from "../../package/node.js";
import { spotPython } from "../../scripts/lib/peers.mjs";
import {
  met,
  printed,
  rounded,
  skipped,
  sum,
  table,
  timeAfterReading,
} from "../measure.mjs";

/** @typedef {{ suite: string, name: string, source: string, verdict: string, milliseconds: number }} Case */

/** @returns {void} */
export default function formulas() {
  const python = spotPython();
  if (!python) {
    skipped("Spot");
    return;
  }
  /** @type {Case[]} */
  const cases = JSON.parse(printed(python, ["benches/peers/spot_formulas.py"]));
  for (const { name, source, verdict } of cases) {
    assert.equal(check(source)[0]?.verdict, verdict, name);
  }
  const timed = cases.map((each) => ({
    ...each,
    ours: timeAfterReading(each.source, () => check(each.source)),
  }));
  const row = (
    /** @type {string} */ title,
    /** @type {typeof timed} */ some,
  ) => {
    const ours = sum(some.map((each) => each.ours));
    const theirs = sum(some.map((each) => each.milliseconds));
    const holding = some.filter(({ verdict }) => verdict === "holds").length;
    return [
      title,
      `${some.length}`,
      `${holding}`,
      `${rounded(ours)} ms`,
      `${rounded(theirs)} ms`,
      rounded(ours / theirs),
      met(ours <= 2 * theirs),
    ];
  };
  const suites = [...new Set(cases.map(({ suite }) => suite))];
  table("Formulas of `spot.gen`, warm and after reading", [
    [
      "Formulas",
      "Checks",
      "Holding",
      "Ours",
      "Spot",
      "Times as long",
      "At most 2",
    ],
    ...suites.map((name) =>
      row(
        name,
        timed.filter(({ suite }) => suite === name),
      ),
    ),
    row("All", timed),
  ]);
  const behind = timed.toSorted(
    (a, b) => b.ours - b.milliseconds - (a.ours - a.milliseconds),
  );
  table("Where we are furthest behind", [
    ["Formula", "Verdict", "Ours", "Spot"],
    ...behind
      .slice(0, 5)
      .map((each) => [
        each.name,
        each.verdict,
        `${rounded(each.ours)} ms`,
        `${rounded(each.milliseconds)} ms`,
      ]),
  ]);
}
