// The real tools read our exports, and reach the corpus's verdicts.
import { describe, expect, test } from "vitest";
import { check, compose, exportModel } from "../../package/node.js";
import { pdflatex, spin, spotPython } from "../../scripts/lib/peers.mjs";
import { which } from "../../scripts/lib/shell.mjs";
import {
  failInSpot,
  failsInMaude,
  failsInSpin,
  graphviz,
  quickly,
  requireOnePage,
  runSpin,
} from "./exports-tools.js";
import { corpus, drone, models, needs, read } from "./support.js";

const LONG = { timeout: 600_000 };
const warehouse = read("tests/conformance/extensions/warehouse.sca");

const ODD_NAMES = `actions { if_, 走る, do[-1], do[1], a_b, ä }
  component node { initial end; end -> é: 走る; é -> è: do[-1]; è -> end: a_b; è -> è: do[1]; loop ä; loop if_ }
  check never: node |= G (走る -> X !do[1])  check init: node |= G !do[1]`;

/** Every pair of values is reached, so each operator meets every sign, and zero. */
const NUMBERS = `actions { a, b }
  component P { var x: -4..4 = -4  loop a do x = (x + 5) % 9 - 4  loop b }
  component Q { var y: -3..3 = 2  loop b do y = (y + 4) % 7 - 3  loop a }
  system S = P * Q`;

const comparisons = `${NUMBERS}
  check modulo: S |= G (Q.y == 0 || (P.x % Q.y >= 0 && P.x % Q.y < abs(Q.y) && (P.x - P.x % Q.y) / Q.y % 1 == 0)) == true
  check exact: S |= G (Q.y != 0 && P.x / Q.y * Q.y != P.x) == false
  check extremes: S |= G min(P.x / 3, Q.y / 2, 9) + max(P.x / 3, Q.y / 2) == -(-P.x / 3 - 0.5 * Q.y)
  check sign: S |= G (Q.y != 0 && P.x / Q.y < 0) == (P.x * Q.y < 0)
  check third: S |= G (Q.y != 0 && P.x / Q.y == -4 / 3) == false expect fails
  check counted: S |= G count(P.x > 3, Q.y <= -3, !(P.x == Q.y)) < 3 expect fails`;

/** `a` is beaten, and neither of `b` and `c` beats the other. */
const rivals = (
  semiring,
  worst,
  [a, b, c],
) => `semiring ${semiring}  actions { a, b, c }
  component P { threshold ${worst}  initial s  loop a @ ${a}  loop b @ ${b}  loop c @ ${c} }
  system S = P with best
  check beaten: S |= G !a  check kept: S |= !(b & X c) expect fails`;

const written = Object.entries({
  "odd names": `${ODD_NAMES} expect fails`,
  comparisons,
  "best product": rivals("product(weighted, fuzzy)", "worst", [
    "(2, 0.5)",
    "(1, 0.5)",
    "(3, 1)",
  ]),
  "best lex": rivals("lex(weighted, set(p, q))", "worst", [
    "(2, {p, q})",
    "(1, {p})",
    "(1, {q})",
  ]),
  "best of costs": rivals("weighted", "inf", ["inf", "2.5", "5 / 2"]),
}).map(([name, source]) => ({
  name,
  source,
  answers: {
    check: Object.fromEntries(
      check(source).map(({ name, expected }) => [name, expected]),
    ),
  },
}));

const extensions = models("tests/conformance/extensions").map((model) => ({
  ...model,
  answers: JSON.parse(read(`tests/conformance/extensions/${model.name}.json`)),
}));

/** The checks of each model. */
const casesOf = (all) =>
  all.map(({ name: model, source, answers }) =>
    check(source).map(({ name, system, formula }) => ({
      model,
      source,
      name,
      system,
      // In `old-names`, these are actions.
      isBranching:
        model !== "old-names" && /(?<![\w.])[AE][FGX]? /.test(formula),
      fails: answers.check[name] === "fails",
    })),
  );

const linear = (cases) =>
  cases.map((checks) => checks.filter(({ isBranching }) => !isBranching));

/** All checks of the named models, and of the numbered ones every so many with both outcomes. */
const sample = (cases, every) =>
  cases.flatMap((checks, index) => {
    if (!/\d/.test(checks[0]?.model)) return checks;
    return index % every === 0
      ? [true, false].flatMap(
          (fails) => checks.findLast((check) => check.fails === fails) ?? [],
        )
      : [];
  });

function expectVerdicts(checks, failures) {
  const named = (failing) =>
    checks.map(
      ({ model, name }, index) => `${model} ${name} ${failing[index]}`,
    );
  expect(named(failures)).toEqual(named(checks.map(({ fails }) => fails)));
  expect(failures.filter((fails) => fails).length).toBeGreaterThan(20);
  expect(failures.filter((fails) => !fails).length).toBeGreaterThan(20);
}

describe.each([
  { kind: "plain models", cases: casesOf(corpus) },
  {
    kind: "models with states",
    cases: linear(casesOf([...extensions, ...written])),
  },
])("on $kind", ({ cases }) => {
  needs(spotPython())(
    "Spot finds a common word exactly for the checks that fail",
    async () => {
      const checks = cases.flat();
      const pairs = checks.map(({ source, system, name }) => [
        exportModel(source, system, "hoa"),
        exportModel(source, name, "hoa"),
      ]);
      expectVerdicts(checks, await failInSpot(pairs));
    },
  );

  needs(spin())(
    "SPIN finds an acceptance cycle exactly for the checks that fail",
    LONG,
    async () => {
      const [checks, failures] = [sample(cases, 4), []];
      for (const { source, name } of checks)
        failures.push(
          await failsInSpin(exportModel(source, name, "promela"), quickly),
        );
      expectVerdicts(checks, failures);
    },
  );

  needs(which("maude"))(
    "Maude finds a counterexample exactly for the checks that fail",
    LONG,
    async () => {
      const [checks, failures] = [[], []];
      for (const check of sample(cases, 1)) {
        let text;
        try {
          text = exportModel(check.source, check.name, "maude");
        } catch (error) {
          expect(error.message).toContain("does not reduce to conditions");
          continue;
        }
        checks.push(check);
        failures.push(await failsInMaude(text));
      }
      expectVerdicts(checks, failures);
    },
  );
});

needs(spin())("SPIN explores a system that has no check", async () => {
  expect(
    await failsInSpin(exportModel(drone, "Drone", "promela"), quickly),
  ).toBe(false);
});

needs(spin() && which("maude"))("a division by zero never passes", async () => {
  const source = `${NUMBERS} check c: S |= G P.x / Q.y < 100`;
  expect(await runSpin(exportModel(source, "c", "promela"), quickly)).toContain(
    "assertion violated",
  );
  expect(await failsInMaude(exportModel(source, "c", "maude"))).toBe(true);
});

test.each(["hoa", "promela", "maude"])(
  "%s says that it has no A or E",
  (format) => {
    const branching = casesOf(extensions)
      .flat()
      .filter(({ isBranching }) => isBranching);
    expect(branching.length).toBeGreaterThan(100);
    for (const { source, name } of branching)
      expect(() => exportModel(source, name, format)).toThrow(
        /cannot express .* no `A` or `E`/,
      );
    expect(() => exportModel(warehouse, "can_get_home", format)).toThrow(
      "export its system `Robot`",
    );
    expect(() =>
      exportModel(
        `${warehouse} check c: Robot |= AG (home -> AF drop)`,
        "c",
        format,
      ),
    ).toThrow("`G (home -> F drop)` has the same verdict");
  },
);

needs(which("dot"))("Graphviz reads every state and label", async () => {
  for (const [source, system] of [
    [drone, "Drone"],
    [ODD_NAMES, "node"],
    [read("examples/patrol.sca"), "Drone"],
    [warehouse, "Robot"],
    [warehouse, "Ideal"],
  ]) {
    const { objects, edges } = JSON.parse(
      await graphviz(exportModel(source, system, "dot"), "json0"),
    );
    const { states, transitions } = compose(source, system);
    expect(objects.slice(1).map(({ label }) => label.split("\\n"))).toEqual(
      states,
    );
    const labels = edges.flatMap(({ label }) =>
      label ? label.split("\\n") : [],
    );
    // That model alone has no preferences.
    const isFree = source === ODD_NAMES;
    expect(labels.sort()).toEqual(
      transitions
        .map(({ action, preference }) =>
          isFree ? action : `${action}, ${preference}`,
        )
        .sort(),
    );
  }
  const svg = (source, name) =>
    graphviz(exportModel(source, name, "dot"), "svg");
  expect(await svg(drone, "no_wasted_moves")).toContain("●");
  expect(await svg(warehouse, "stays_near")).toContain(
    "Floor.x + Floor.y &lt;= 1",
  );
  expect(await svg(warehouse, "can_get_home")).toContain("EF home");
  expect(
    exportModel(drone, "Camera", "dot", { ignoreThreshold: true }),
  ).toContain('"move, 2", style=dashed');
});

needs(pdflatex())("pdflatex sets every kind of name and guard", async () => {
  const letters = Array.from({ length: 0x180 - 0xc0 }, (_, index) =>
    String.fromCodePoint(0xc0 + index),
  );
  const latin = `x${letters.join("").replace(/[×÷]/g, "")}`;
  for (const [source, name] of [
    [ODD_NAMES, "node"],
    [
      `actions { ${latin} } component C { initial αβ  αβ -> end: ${latin} }`,
      "C",
    ],
    [warehouse, "Robot"],
    [warehouse, "can_get_home"],
    [comparisons, "modulo"],
    [drone, "Camera"],
  ])
    await requireOnePage(
      exportModel(source, name, "tikz", { ignoreThreshold: true }),
    );
});

test("Promela refuses a comparison that could overflow", () => {
  const source = `${NUMBERS} check c: S |= G P.x * 100000 * Q.y * 100000 != 1`;
  expect(() => exportModel(source, "c", "promela")).toThrow(
    /32-bit integers; try `maude`/,
  );
});

test("Promela and Maude keep the components, and explore nothing", () => {
  const huge = read("benches/models/philosophers.sca").replace(
    "N = 15",
    "N = 40",
  );
  expect(exportModel(huge, "main", "promela", { maxStates: 1 })).toContain(
    "Fork[39], free -> taken: second[39] @ 0",
  );
  expect(exportModel(huge, "main", "maude", { maxStates: 1 })).toContain(
    "eq moves(at-Fork-39-free)",
  );
});

test("Promela refuses preferences that its integers cannot hold", () => {
  const source = `semiring probabilistic actions { a, b }
    for i in 1..12 { component C[i] { threshold 0.999; initial s; loop a @ 1 - 1 / (1000 + i * i); loop b; loop a @ 0.995 } }
    system S = C[1..12]`;
  expect(() => exportModel(source, "S", "promela")).toThrow(
    /Promela cannot express/,
  );
});

test("TikZ keeps names as text, and a system wins over a check of its name", () => {
  const source =
    "semiring set(x, y) actions { a_b } component c { threshold {x}; initial s_1; loop a_b @ {x} } check c: c |= G a_b";
  expect(exportModel(source, "c", "tikz")).toContain(
    "a\\symbol{95}b, \\symbol{123}x\\symbol{125}",
  );
});
