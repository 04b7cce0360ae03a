// The limits that come from the host: its clock and its memory.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { check, compose } from "../../package/node.js";
import { root } from "../../scripts/lib/shell.mjs";
import { drone, read } from "./support.js";

const ENDLESS = read("tests/faults/shuffle.sca");

test("maxSeconds ends a search with unknown, and each check has its own time", () => {
  const [long, short] = check(ENDLESS, { maxSeconds: 0.5 });
  expect(long).toMatchObject({
    verdict: "unknown",
    reason: expect.stringContaining("maxSeconds"),
  });
  expect(short.verdict).toBe("holds");
  expect(() =>
    compose(ENDLESS, "Main", { graph: false, maxSeconds: 0.1 }),
  ).toThrow(
    expect.objectContaining({
      kind: "limit",
      message: expect.stringContaining("time limit"),
    }),
  );
  expect(() => check(drone, { maxSeconds: -1 })).toThrow(
    "maxSeconds must be 0 or more",
  );
});

test("the engine option picks an engine that there is", () => {
  const count = (engine) => {
    const found = compose(drone, "Drone", { engine });
    return `${found.exact.stateCount} ${found.engine}`;
  };
  expect(["auto", "explicit", "symbolic"].map(count)).toEqual([
    "10 explicit",
    "10 explicit",
    "10 symbolic",
  ]);
  expect(() => count("fast")).toThrow("explicit");
});

const survey = read("benches/models/survey.sca").replaceAll("= 100", "= 300");
const OUTGROWING = {
  "a liveness check": `check(${JSON.stringify(survey)}, { engine: "explicit" })[0].reason`,
  "a symbolic check": `check(${JSON.stringify(ENDLESS)}, { engine: "symbolic" })[0].reason`,
  "an invariant": `check(${JSON.stringify(ENDLESS)})[0].reason`,
  "a branching check": `check(${JSON.stringify(survey.replace("G F charge", "AG E (F charge & G F east)"))}, { engine: "explicit" })[0].reason`,
  "a count": `compose(${JSON.stringify(ENDLESS)}, "Main", { graph: false })`,
  "a listing": `compose(${JSON.stringify(ENDLESS)}, "Main")`,
  "a sweep": `sweep(${JSON.stringify(ENDLESS)}, "distinct")`,
  "a formula": `check("actions { a, b } component S { initial s; loop a, b } check c: S |= F (a & X[40] b) | G (a -> X[40] a)")[0].reason`,
  "a component": `check("actions { a } component S { var x: 0..3999998 = 0; for i in 1..7 { loop a @ i do x = (x + i) % 3999999 } threshold 7 } check c: S |= AG EF S.x == 0", { engine: "explicit" })[0].reason`,
  "a text": `check("actions { a } component S { initial s " + "s -> s: a;".repeat(1_400_000) + "}")`,
};

const cases = Object.keys(OUTGROWING).flatMap((name) => [
  [name, 700],
  [name, 3000],
]);

test.each(cases)(
  "%s outgrows %i pages again and again, and the module lives",
  (name, pages) => {
    const program = `import { check, compose, sweep } from "./package/node.js";
    const attempt = () => { try { return ${OUTGROWING[name]}; } catch (error) { return error.kind ? error.message : "trap"; } };
    const answers = [attempt(), attempt()];
    console.log(JSON.stringify([...answers, compose(${JSON.stringify(drone)}, "Drone").stateCount]));`;
    const flags = [`--wasm-max-mem-pages=${pages}`, "--input-type=module"];
    const printed = execFileSync(process.execPath, flags, {
      cwd: root,
      input: program,
      encoding: "utf8",
    });
    const limit = expect.stringMatching(/limit/);
    expect(JSON.parse(printed)).toEqual([limit, limit, 10]);
  },
);
