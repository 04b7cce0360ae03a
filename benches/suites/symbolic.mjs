// Systems that are too large to visit: against NuSMV, far beyond it, and what choosing an engine costs.
import assert from "node:assert/strict";
import { cold } from "../cold.mjs";
import { medians, met, printed, read, rounded, table } from "../measure.mjs";

const GB = 2 ** 30;
const PARTS = {
  banquet: ["Philosopher", "Fork"],
  squadron: ["Energy", "Camera"],
};

/** @typedef {keyof typeof PARTS} Name */

/** @returns {void} */
export default function symbolic() {
  againstNusmv();
  beyond();
  choosing();
}

/** @param {Name} name @param {number} size @param {string[]} [checks] by default all @returns {string} */
function sized(name, size, checks) {
  const lines = read(`benches/models/${name}.sca`).split("\n");
  const isWanted = (/** @type {string} */ line) =>
    !checks ||
    !line.startsWith("check ") ||
    checks.some((check) => line.startsWith(`check ${check}:`));
  return lines
    .filter(isWanted)
    .join("\n")
    .replace(/^(const \w) = \d+/m, `$1 = ${size}`);
}

/** The same system, with its parts in a fixed random order. @param {string} source @param {Name} name @param {number} size @returns {string} */
function shuffled(source, name, size) {
  let seed = 1;
  const next = () => {
    seed = (seed * 48271) % (2 ** 31 - 1);
    return seed;
  };
  const parts = PARTS[name]
    .flatMap((kind) =>
      Array.from({ length: size }, (_, i) => ({
        part: `${kind}[${i}]`,
        key: next(),
      })),
    )
    .sort((a, b) => a.key - b.key);
  return source.replace(
    /^system Main = .*/m,
    `system Main = ${parts.map(({ part }) => part).join(" * ")}`,
  );
}

/** @param {string} source @returns {import("../cold.mjs").Cold} */
function asExpected(source) {
  const found = cold("countAndCheck", source);
  assert.equal(found.verdict, "counted", found.reason);
  for (const [, name = "", rest = ""] of source.matchAll(
    /^check (\w+):(.*)/gm,
  )) {
    assert.equal(
      found.verdicts?.[name],
      rest.endsWith("expect fails") ? "fails" : "holds",
      name,
    );
  }
  return found;
}

/** @returns {void} */
function againstNusmv() {
  /** @type {[Name, number, string[]][]} */
  const twins = [
    ["banquet", 30, ["exclusive", "recovers"]],
    ["squadron", 7, ["refills"]],
  ];
  const rows = twins.map(([name, size, checks]) => {
    const [ours = 0, theirs = 0] = medians(() => {
      const found = asExpected(sized(name, size, checks));
      const twin = JSON.parse(
        printed("benches/peers/run-nusmv", [name, String(size)]),
      );
      assert.deepEqual(
        twin.verdicts,
        checks.map(() => "true"),
      );
      assert.ok(Math.abs(twin.states / found.states - 1) < 1e-4);
      return [found.seconds, twin.seconds];
    }, 3);
    return [
      `${name} ${size}`,
      `${rounded(ours)} s`,
      `${rounded(theirs)} s`,
      rounded(theirs / ours),
      met(theirs >= 10 * ours),
    ];
  });
  table("The count and the checks that NuSMV's twin has, in wasm from text", [
    ["Model", "Ours", "NuSMV", "Times as fast", "At least 10"],
    ...rows,
  ]);
}

/** @returns {void} */
function beyond() {
  /** @type {[Name, number, number, string[]?][]} */
  const sizes = [
    ["banquet", 100, 30],
    ["banquet", 173, 30],
    ["squadron", 50, 60],
    ["squadron", 81, 60],
    ["banquet", 1000, 60, ["exclusive"]],
    ["banquet", 1777, 60, ["exclusive"]],
  ];
  const rows = sizes.map(([name, size, seconds, checks]) => {
    const source = sized(name, size, checks);
    const runs = [source, shuffled(source, name, size)].map(asExpected);
    return [
      `${name} ${size}`,
      checks?.join(", ") ?? "all",
      ...runs.map((run) => `${rounded(run.seconds)} s`),
      `${Math.round(Math.max(...runs.map((run) => run.bytes)) / 2 ** 20)} MB`,
      `${seconds} s and 1 GB: ${met(runs.every((run) => run.seconds <= seconds && run.bytes <= GB))}`,
    ];
  });
  table("The count and checks in wasm, from text", [
    ["Model", "Checks", "As listed", "Shuffled", "Memory", "Target"],
    ...rows,
  ]);
}

/** @returns {void} */
function choosing() {
  const STOP_SECONDS = 10;
  const models = {
    ...Object.fromEntries(
      ["survey", "philosophers", "fleet"].map((name) => [
        name,
        read(`benches/models/${name}.sca`),
      ]),
    ),
    "banquet 30": sized("banquet", 30),
    "banquet 100": sized("banquet", 100),
    "squadron 7": sized("squadron", 7),
    "squadron 50": sized("squadron", 50),
  };
  const rows = Object.entries(models).map(([name, source]) => {
    const stopped = new Set();
    const [explicit = 0, symbolic = 0, auto = 0] = medians(() =>
      /** @type {const} */ (["explicit", "symbolic", "auto"]).map((engine) => {
        if (stopped.has(engine)) return Number.POSITIVE_INFINITY;
        const { verdicts, seconds } = cold("check", source, {
          engine,
          seconds: STOP_SECONDS,
        });
        if (verdicts && !Object.values(verdicts).includes("unknown"))
          return seconds;
        stopped.add(engine);
        return Number.POSITIVE_INFINITY;
      }),
    );
    const most = explicit <= symbolic ? 1.25 : 3;
    const ratio = auto / Math.min(explicit, symbolic);
    return [
      name,
      ...[explicit, symbolic, auto].map((time) =>
        Number.isFinite(time)
          ? `${rounded(time)} s`
          : `not in ${STOP_SECONDS} s`,
      ),
      rounded(ratio),
      `${most}: ${met(ratio <= most)}`,
    ];
  });
  table("Every check in wasm, from text, by each engine", [
    ["Model", "explicit", "symbolic", "auto", "Against the better", "At most"],
    ...rows,
  ]);
}
