// The real tools read our exports, and reach the corpus's verdicts.
import { execFile, execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { analyze, compose, exportModel } from "../../package/node.js";
import { spin, spotPython } from "../../scripts/lib/peers.mjs";
import { which } from "../../scripts/lib/shell.mjs";
import { corpus, drone, read, scratch } from "./support.js";

const needs = (tool) => test.skipIf(!tool && !process.env.REQUIRE_PEERS);
const run = (program, args, input) =>
  execFileSync(program, args, {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    stdio: "pipe",
  });

const ODD_NAMES = `actions { if_, 走る, do[-1], do[1], a_b, ä }
  component node { initial end; end -> é: 走る; é -> è: do[-1]; è -> end: a_b; è -> è: do[1]; loop ä; loop if_ }
  check never: node |= G (走る -> X !do[1])  check init: node |= G !do[1]`;

const cases = [
  ...corpus,
  {
    name: "odd names",
    source: ODD_NAMES,
    answers: { check: { never: "holds", init: "fails" } },
  },
].map(({ name: model, source, answers }) =>
  analyze(source).checks.map(({ name, system }) => ({
    model,
    source,
    name,
    system,
    fails: answers.check[name] === "fails",
  })),
);

/** All checks of the named models, and of the numbered ones every so many with both outcomes. */
const sample = (every) =>
  cases.flatMap((checks, index) => {
    if (!/\d/.test(checks[0].model)) return checks;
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

needs(which("dot"))("Graphviz reads every state and label", () => {
  for (const [source, system] of [
    [drone, "Drone"],
    [ODD_NAMES, "node"],
    [read("examples/patrol.sca"), "Drone"],
  ]) {
    const { objects, edges } = JSON.parse(
      run("dot", ["-Tjson0"], exportModel(source, system, "dot")),
    );
    const { states, transitions } = compose(source, system);
    expect(objects.slice(1).map(({ label }) => label.split("\\n"))).toEqual(
      states,
    );
    const labels = edges.flatMap(({ label }) =>
      label ? label.split("\\n") : [],
    );
    expect(labels.sort()).toEqual(
      transitions
        .map(({ action, preference }) => `${action}, ${preference}`)
        .sort(),
    );
  }
  expect(
    run("dot", ["-Tsvg"], exportModel(drone, "no_wasted_moves", "dot")),
  ).toContain("●");
  expect(
    exportModel(drone, "Camera", "dot", { ignoreThreshold: true }),
  ).toContain('"move, 2", style=dashed');
});

needs(spotPython())(
  "Spot finds a common word exactly for the checks that fail",
  () => {
    const checks = cases.flat();
    const pairs = checks.map(({ source, system, name }) => [
      exportModel(source, system, "hoa"),
      exportModel(source, name, "hoa"),
    ]);
    expectVerdicts(
      checks,
      JSON.parse(
        run(
          spotPython(),
          [join(import.meta.dirname, "spot_verdicts.py")],
          JSON.stringify(pairs),
        ),
      ),
    );
  },
);

needs(spin())(
  "SPIN finds an acceptance cycle exactly for the checks that fail",
  { timeout: 600_000 },
  async () => {
    const [cwd, checks, failures] = [scratch(), sample(3), []];
    const verify = async (text) => {
      writeFileSync(join(cwd, "model.pml"), text);
      const command =
        "spin -a model.pml && cc -O0 -w -DNOREDUCE -o pan pan.c && ./pan -a -m100000 -w16";
      const { stdout } = await promisify(execFile)("sh", ["-c", command], {
        cwd,
      });
      expect(stdout).not.toMatch(
        /too small|Error|assertion violated|end state in claim/,
      );
      return /errors: (\d+)/.exec(stdout)[1] !== "0";
    };
    for (const { source, name } of checks)
      failures.push(await verify(exportModel(source, name, "promela")));
    expectVerdicts(checks, failures);
    expect(await verify(exportModel(drone, "Drone", "promela"))).toBe(false);
  },
);

needs(which("maude"))(
  "Maude finds a counterexample exactly for the checks that fail",
  { timeout: 600_000 },
  async () => {
    const [file, checks, failures] = [join(scratch(), "model.maude"), [], []];
    for (const check of sample(1)) {
      try {
        writeFileSync(
          file,
          `${exportModel(check.source, check.name, "maude")}quit\n`,
        );
      } catch (error) {
        expect(error.message).toContain("Maude's LTL cannot express");
        continue;
      }
      const { stdout, stderr } = await promisify(execFile)(
        "maude",
        ["-no-banner", file],
        { maxBuffer: 1 << 28 },
      );
      expect(stderr).toBe("");
      expect(stdout).toMatch(
        /result (Bool: true|ModelCheckResult: counterexample)/,
      );
      checks.push(check);
      failures.push(stdout.includes("counterexample"));
    }
    expectVerdicts(checks, failures);
  },
);

test("Promela and Maude keep the components, and explore nothing", () => {
  const huge = read("benches/models/philosophers.sca").replace(
    "N = 15",
    "N = 40",
  );
  expect(exportModel(huge, "main", "promela", { maxStates: 1 })).toContain(
    "inline choose_at_Fork_39()",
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
    "semiring set(x) actions { a_b } component c { initial s_1; loop a_b } check c: c |= G a_b";
  expect(exportModel(source, "c", "tikz")).toContain(
    "a\\symbol{95}b, \\symbol{123}x\\symbol{125}",
  );
});
