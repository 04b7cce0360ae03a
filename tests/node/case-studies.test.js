// Each case study has the verdicts, the blame and the repair that docs/case-studies.md tells of.
import { describe, expect, test } from "vitest";
import { check, compose, lift, repair } from "../../package/node.js";
import { read } from "./support.js";

const verdicts = (source, options) =>
  Object.fromEntries(
    check(source, options).map(({ name, verdict }) => [name, verdict]),
  );

const STUDIES = [
  {
    file: "sentry.sca",
    system: "Robot",
    states: 58,
    expected: { can_dock: "fails", can_patrol: "holds", patrols: "holds" },
    blame: { preference: "5", suspects: [["Battery"]] },
    repairs: [{ Battery: "0" }],
  },
  {
    file: "team.sca",
    system: "Team",
    states: 784,
    expected: {
      all_can_dock: "fails",
      alone: "holds",
      take_turns: "holds",
      can_patrol: "holds",
    },
    blame: {
      preference: "5",
      suspects: [["Robot[1]", "Robot[2]", "Robot[3]"]],
    },
    repairs: [{ "Robot[1]": "0" }, { "Robot[2]": "0" }, { "Robot[3]": "0" }],
  },
  {
    file: "circuit.sca",
    system: "Circuit",
    states: 2,
    expected: { thrifty: "fails", on_time: "holds", can_overflow: "holds" },
    blame: { preference: "2", suspects: [["Lossy"]] },
    repairs: [{ Lossy: "1" }],
  },
];

describe.each(STUDIES)("$file", (study) => {
  const source = read(`examples/${study.file}`);

  test.each(["explicit", "symbolic"])("has its verdicts, %s", (engine) => {
    expect(verdicts(source, { engine })).toEqual(study.expected);
    expect(
      compose(source, study.system, { engine, graph: false }),
    ).toMatchObject({ stateCount: study.states, deadlockCount: 0 });
  });

  test("has them in the manual too", () => {
    const page = read("docs/case-studies.md").replace(/ +/g, " ");
    expect(page).toContain(`${study.file}) | ${study.states} |`);
    const section = page
      .split("\n## ")
      .findLast((text) => text.includes(`examples/${study.file}`));
    const rows = section.matchAll(/^\| `(\w+)` \|.*\| (holds|fails) \|$/gm);
    expect(Object.fromEntries([...rows].map((row) => row.slice(1)))).toEqual(
      study.expected,
    );
  });

  test("blames its failure, and warns of nothing", () => {
    const results = check(source);
    expect(results[0].diagnosis).toMatchObject(study.blame);
    expect(results[0].advice.blames).toBe(true);
    expect(results.flatMap(({ warnings }) => warnings)).toEqual([]);
  });

  test("is mended by each repair", () => {
    const { suggestions } = repair(source, study.system);
    expect(suggestions.map(({ thresholds }) => thresholds)).toEqual(
      study.repairs,
    );
    for (const thresholds of study.repairs)
      expect(new Set(Object.values(verdicts(source, { thresholds })))).toEqual(
        new Set(["holds"]),
      );
  });
});

test("the patrol robot's best steps are one round, with one charge", () => {
  const { transitions } = compose(read("examples/sentry.sca"), "Ideal");
  const round = `south+away east+away east+away report[1]+idle west+back west+back
    west+away west+away report[0]+idle east+back east+back north+back stay+charge`;
  expect(transitions.map(({ action }) => action)).toEqual(round.split(/\s+/));
});

test("a team of two is safe, and every team takes turns", () => {
  const source = read("examples/team.sca");
  expect(verdicts(source, { constants: { N: 2 } }).all_can_dock).toBe("holds");
  expect(lift(source, "take_turns").components).toEqual([
    "Robot[1]",
    "Robot[2]",
    "Robot[3]",
    "Charger",
  ]);
});

test("the circuit's repair removes the needless loss alone", () => {
  const source = read("examples/circuit.sca");
  const steps = (thresholds) =>
    compose(source, "Circuit", { thresholds }).transitions.map(
      ({ from, action }) => `${from} ${action}`,
    );
  const [before, after] = [steps({}), steps({ Lossy: "1" })];
  expect(before).toHaveLength(7);
  expect(before.filter((step) => !after.includes(step))).toEqual([
    "0 a+no_b+no_c+no_d+no_e",
  ]);
  expect(lift(source, "on_time").components).toEqual(["Sync", "Drain"]);
});
