// Each row of docs/limits.md has the values that the code has, and each limit has its row.
import { expect, test } from "vitest";
import { read } from "./support.js";

const LIMITS = "src/base/limits.rs";
const DRAWING = "src/picture/excerpt.rs";
const [MB, GB] = [2 ** 20, 2 ** 30];

/** For each row, the constants whose values it gives, in order. */
const ROWS = {
  Text: ["SOURCE_BYTES"],
  "A name": ["NAME_BYTES"],
  Nesting: ["NESTING"],
  "A number": ["NUMBER_BITS"],
  "Expanding loops and ranges": ["EXPANSION_STEPS"],
  "States of one component by itself": ["UNFOLDED_STATES"],
  "Evaluating lines in those states": ["UNFOLDING_STEPS"],
  "States searched for errors on reading": ["UNFOLDED_TOGETHER"],
  "Action groups": ["ACTION_GROUPS"],
  "Ordering a group's equations": ["ACTION_ORDER_STEPS"],
  "Factors and set elements": ["SEMIRING_FACTORS"],
  "`X[n]`, and bounds on `F` and `G`": ["NEXT_STEPS"],
  Diagnostics: ["DIAGNOSTICS"],
  "States of a search": ["STATES"],
  "Memory of a search": ["WASM_SEARCH_BYTES", "NATIVE_SEARCH_BYTES"],
  "Decision diagrams": ["DIAGRAM_BYTES"],
  "States that a document remembers": ["KEPT_BYTES"],
  "Time of a search": [],
  "Transitions of one state": ["SUCCESSORS"],
  "A formula's automaton": ["FORMULA_STEPS", "FORMULA_BYTES"],
  "State atoms, `A`s and `E`s of a formula": ["FORMULA_FACTS"],
  "A listed result": ["LISTED_CELLS"],
  "Following a trace": ["TRACE_STEPS"],
  "Minimal suspect sets": ["SUSPECT_SETS"],
  "Telling who is innocent": ["INNOCENCE_STEPS"],
  "Relating the comparisons of formulas": ["COMPARISON_STEPS"],
  "Incomparable thresholds of a sweep": ["INCOMPARABLE_THRESHOLDS"],
  "Thresholds tried one by one": ["TRIED_THRESHOLDS"],
  "Memory of an agent": ["AGENT_BYTES"],
  "Comparing an agent's needs": ["AGENT_STEPS"],
  "A graph in the playground": [
    `${DRAWING} MAX_STATES`,
    `${DRAWING} MAX_TRANSITIONS`,
  ],
  "A component to draw on": [
    "src/editing/sheet.rs MAX_STATES",
    "src/model/build/components.rs DRAWN_LINES",
    "src/editing/sheet.rs MAX_ARROWS",
  ],
  "A link, unpacked": ["www/share/link.ts MAX_INFLATED_BYTES"],
};

function constantValue(constant) {
  const [name, file = LIMITS] = constant.split(" ").reverse();
  const pattern = new RegExp(
    `const ${name}(?:: \\w+)? = ([\\d_]+)(?: << (\\d+))?`,
  );
  const [, digits, shift = 0] = pattern.exec(read(file));
  return Number(digits.replaceAll("_", "")) * 2 ** shift;
}

function valuesIn(cell) {
  const values = [...cell.matchAll(/(\d[\d,]*)( [MG]B)?/g)];
  return values.map(
    ([, digits, unit]) =>
      Number(digits.replaceAll(",", "")) *
      ({ " MB": MB, " GB": GB }[unit] ?? 1),
  );
}

test("each row has its own limit's values", () => {
  const rows = read("docs/limits.md")
    .split("\n")
    .filter((line) => line.startsWith("|"))
    .slice(2);
  const documented = rows
    .map((row) => row.split("|").map((cell) => cell.trim()))
    .map(([, name, cell]) => [name, valuesIn(cell)]);
  const actual = Object.entries(ROWS).map(([name, constants]) => [
    name,
    constants.map(constantValue),
  ]);
  expect(Object.fromEntries(documented)).toEqual(Object.fromEntries(actual));
});

test("each limit has a row", () => {
  const names = [
    ...read(LIMITS).matchAll(/^(?:pub )?const (\w+): \w+ = \d/gm),
  ].map(([, name]) => name);
  const listed = Object.values(ROWS)
    .flat()
    .filter((constant) => !constant.includes(" "));
  expect(names.sort()).toEqual(listed.sort());
});
