// What crosses between JavaScript and the engine.
import { expect, test } from "vitest";
import { analyze, check, compose, diagnose } from "../../package/node.js";
import { drone, read } from "./support.js";

function thrown(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

test("results are plain JSON", () => {
  for (const result of [
    analyze(drone),
    check(drone),
    compose(drone, "Drone"),
    diagnose(drone, "Drone", "move2"),
  ]) {
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
  }
  expect(compose(drone, "Drone", { graph: false })).not.toHaveProperty(
    "states",
  );
});

test("options take numbers, strings, and nothing", () => {
  const states = (FULL) =>
    compose(drone, "Energy", { constants: { FULL } }).stateCount;
  expect([states(6), states("2 + 1")]).toEqual([7, 4]);
  const exact = "const T = 1 component A { threshold T + 0.2 initial s }";
  expect(compose(exact, "A", { constants: { T: 0.1 } }).threshold).toBe("0.3");
  const [{ verdict }] = check(drone, {
    only: "no_wasted_moves",
    thresholds: { Energy: "4" },
    maxStates: Infinity,
  });
  expect(verdict).toBe("holds");
  for (const options of [
    null,
    {},
    { only: undefined, constants: undefined, maxStates: undefined },
  ]) {
    expect(check(drone, options)).toHaveLength(4);
  }
});

test("errors carry diagnostics, and the module stays usable", () => {
  const cases = [
    [() => check("component {"), "model"],
    [() => diagnose(drone, "Drone", "move2, chrage"), "word"],
    [() => compose(drone, "Drome"), "request"],
    [() => check(drone, { only: "absent" }), "request"],
    [() => check(undefined), "request"],
    [() => check(drone, { maxStates: "many" }), "request"],
    [() => compose(drone, "Drone", { maxStates: 2 }), "limit"],
  ];
  for (const [call, kind] of cases) {
    const error = thrown(call);
    expect(error).toBeInstanceOf(Error);
    expect(error).toMatchObject({
      kind,
      diagnostics: [{ severity: "error", line: 1 }],
    });
    expect(compose(drone, "Drone").stateCount).toBe(10);
  }
});

test.each([
  ["explicit", [32_768, 65_536, 98_304]],
  ["symbolic", [100_000]],
])("a long %s search reports its progress", (engine, expected) => {
  const counts = [];
  check(read("benches/models/fleet.sca"), {
    engine,
    onProgress: (states) => counts.push(states),
  });
  expect(counts).toEqual(expected);
});

test("the module holds no folder of the machine that built it", () => {
  expect(
    read("pkg/soft_automata_bg.wasm").match(
      /\/(root|home|Users)\/[ -~]*|registry\/src/g,
    ),
  ).toBeNull();
});

test("the generated types have no any", () => {
  const [declared] = read("pkg/soft_automata.d.ts").split(
    "export type InitInput",
  );
  expect(declared.replace(/\/\*\*[\s\S]*?\*\//g, "")).not.toMatch(/\bany\b/);
});
