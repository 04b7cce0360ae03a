// The spellings that the language reference promises for states, bounds and branching.
import { expect, test } from "vitest";
import { analyze, compose } from "../../package/node.js";
import { read } from "./support.js";

const arm = (becomes) => `actions { a, b }
component Arm { initial busy; var load: 0..2 = 0; loop a do load ${becomes} 2; loop b }`;

function asRead(formula) {
  const { diagnostics, checks } = analyze(
    `${arm("=")} check c: Arm |= ${formula}`,
  );
  expect(diagnostics, formula).toEqual([]);
  return checks[0].formula;
}

test("every spelling of the table reads as its first column", () => {
  const [, section] = read("docs/language.md").split(
    "### States, bounds and branching\n\n",
  );
  const formulas = (cell) =>
    [...cell.matchAll(/`(.*?)`/g)].map(([, formula]) => formula);
  let spellings = 0;
  for (const row of section.split("\n\n")[0].split("\n").slice(2)) {
    const cells = row.split("|");
    const [usual] = formulas(cells[1]);
    expect(asRead(usual)).toBe(usual);
    for (const other of formulas(cells[3])) {
      expect(asRead(other)).toBe(usual);
      spellings += 1;
    }
  }
  expect(spellings).toBe(16);
});

test("`:=` sets a variable as `=` does", () => {
  const composition = compose(arm(":="), "Arm");
  expect(composition.states).toEqual([["busy load=0"], ["busy load=2"]]);
  expect(composition).toEqual(compose(arm("="), "Arm"));
});
