// Huge systems through the real WebAssembly, whose integers and stack are smaller than the native ones.
import { expect, test } from "vitest";
import { check, compose } from "../../package/node.js";
import { read } from "./support.js";

const banquet = read("benches/models/banquet.sca");

function pell(index) {
  let [a, b] = [0n, 1n];
  for (let step = 0; step < index; step++) [a, b] = [b, 2n * b + a];
  return a;
}

test.each([
  [30, Number(pell(31))],
  [100, Number(pell(101))],
  [4000, Number.MAX_VALUE],
])("a banquet of %i is counted exactly, and as JSON can", (N, stateCount) => {
  const found = compose(banquet, "Main", { graph: false, constants: { N } });
  expect(found).toMatchObject({
    stateCount,
    deadlockCount: 0,
    engine: "symbolic",
    exact: { stateCount: String(pell(N + 1)) },
  });
  expect(JSON.parse(JSON.stringify(found))).toEqual(found);
});

test("a check of more components than the stack has room for finds its run", () => {
  const source = `${banquet} check far: Main |= G !(Philosopher[0].eating & Philosopher[700].eating)`;
  const options = { only: "far", engine: "symbolic", constants: { N: 1500 } };
  const [{ verdict, counterexample, reason }] = check(source, options);
  expect([verdict, reason]).toEqual(["fails", undefined]);
  expect(counterexample.prefixLength).toBeLessThanOrEqual(4);
});

test("progress tells of more states than a machine word holds", () => {
  const reports = [];
  const [result] = check(banquet, {
    only: "exclusive",
    constants: { N: 100 },
    onProgress: (states) => reports.push(states),
  });
  expect(result.exactStatesExplored).toBe(String(pell(101)));
  expect(Math.max(...reports) / result.statesExplored).toBeCloseTo(1);
});
