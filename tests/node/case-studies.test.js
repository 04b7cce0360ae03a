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
      can_dock: "fails",
      alone: "holds",
      take_turns: "holds",
      can_patrol: "holds",
    },
    blame: {
      preference: "5",
      suspects: [["Bot[1]", "Bot[2]", "Bot[3]"]],
    },
    repairs: [{ "Bot[1]": "0" }, { "Bot[2]": "0" }, { "Bot[3]": "0" }],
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

test("the patrol robot's best steps lead into one round, with one charge", () => {
  const source = `${read("examples/sentry.sca")}check any: Ideal |= E G true`;
  const { stateCount, transitionCount } = compose(source, "Ideal");
  expect(transitionCount).toBe(stateCount);
  const [, round] = /\((.*)\)/.exec(check(source).at(-1).witness.word);
  expect(round.replace(/\+(away|toward|idle)/g, "")).toBe(
    "south, east, east, report[1], west, west, west, west, report[0], east, east, north, stay+charge",
  );
});

test.each([1, 2, 3])("robot %i of the team speaks for all", (robot) => {
  const source = read("examples/team.sca").replace(
    "docked = Bot[1]",
    `docked = Bot[${robot}]`,
  );
  const ownChecks = source.replace(/^check alone.*/m, "");
  const canDock = (thresholds) => verdicts(ownChecks, { thresholds }).can_dock;
  expect([canDock({}), canDock({ "Bot[1]": "0" })]).toEqual(["fails", "holds"]);
});

test("a team of two is safe, and every team takes turns", () => {
  const source = read("examples/team.sca");
  expect(verdicts(source, { constants: { N: 2 } }).can_dock).toBe("holds");
  expect(lift(source, "take_turns").components).toEqual([
    "Bot[1]",
    "Bot[2]",
    "Bot[3]",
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
