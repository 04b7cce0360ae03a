// What a document saves, and whether the command line keeps to its limits of time and memory.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { root } from "../../scripts/lib/shell.mjs";
import { cold } from "../cold.mjs";
import { medians, met, read, rounded, table } from "../measure.mjs";
import { buildCommandLine } from "../native.mjs";

const CHECKS = 12;
const KILOBYTES = 200_000;
const STATUSES = ["done", "a check fails", "an error", "`unknown` or a limit"];

/** @param {string} name @returns {string} */
const fault = (name) => `tests/faults/${name}.sca`;

/** @type {[command: string[], mostSeconds?: number][]} */
const COMMANDS = [
  [["check", fault("unused-part")], 2],
  [["check", fault("two-counters")], 2],
  [["check", fault("slow-fractions"), "--max-seconds=1"], 2],
  [["plan", fault("slow-plan"), "Row", "G F Lamp[1].on", "--max-seconds=1"], 2],
  [["check", fault("slow-blame"), "--const=N=16"], 1],
  [["plan", fault("pareto"), "C", "G F done", "--const=N=800"]],
  [["plan", "examples/swarm.sca", "Swarm", "G F all_full"], 3],
  [["check", fault("far")]],
];

/** @returns {void} */
export default function documents() {
  manyChecks();
  limits(buildCommandLine());
}

/** @returns {void} */
function manyChecks() {
  const model = read(fault("six-checks")).replaceAll(/^check .*/gm, "");
  const withChecks = (/** @type {number} */ count) =>
    `${model} for i in 1..${count} { check c[i]: S |= G D[0].n + D[1].n < 300 + i }`;
  const rows = /** @type {const} */ (["explicit", "symbolic"]).map((engine) => {
    const [one = 0, all = 0] = medians(() =>
      [1, CHECKS].map((count) => {
        const result = cold("check", withChecks(count), { engine });
        const verdicts = Object.values(result.verdicts ?? {});
        assert.deepEqual(verdicts, Array(count).fill("holds"), result.reason);
        return result.seconds;
      }),
    );
    const times = [one, all].map((seconds) => `${rounded(seconds)} s`);
    return [engine, ...times, rounded(all / one), met(all <= 2.5 * one)];
  });
  table("Invariants of one system of 1,728,000 states, cold in wasm", [
    ["Engine", "One", `${CHECKS}`, "Times as long", "At most 2.5"],
    ...rows,
  ]);
}

/** @param {string} sca @returns {void} */
function limits(sca) {
  /** @param {string[]} command @param {number | "unlimited"} kilobytes */
  const attempt = (command, kilobytes) => {
    const start = performance.now();
    const { status, signal } = spawnSync(
      "sh",
      ["-c", `ulimit -v ${kilobytes} && exec "$0" "$@"`, sca, ...command],
      { cwd: root, stdio: "ignore" },
    );
    const seconds = (performance.now() - start) / 1000;
    return { seconds, signal, ending: STATUSES[status ?? -1] };
  };
  const rows = COMMANDS.map(([command, most]) => {
    const free = attempt(command, "unlimited");
    const confined = attempt(command, KILOBYTES);
    return [
      command.join(" "),
      free.ending ?? `${free.signal}`,
      `${rounded(free.seconds)} s`,
      most ? `${most} s: ${met(free.seconds <= most)}` : "",
      confined.ending ?? `${confined.signal}`,
      met(confined.ending !== undefined),
    ];
  });
  table("The command line on inputs that are hard to bound", [
    ["Command", "Ends in", "Time", "At most", "In 200 MB", "No crash"],
    ...rows,
  ]);
}
