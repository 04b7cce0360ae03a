// Each check of a folder of models: the conformance corpus, or the one that CORPUS names.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { analyze, check } from "../../package/node.js";
import { root } from "../../scripts/lib/shell.mjs";
import { median, medianTime, met, rounded, table } from "../measure.mjs";

/** @returns {void} */
export default function corpus() {
  const folder = resolve(root, process.env.CORPUS ?? "tests/conformance");
  const checks = readdirSync(folder)
    .filter((file) => file.endsWith(".sca"))
    .flatMap((file) => {
      const source = readFileSync(join(folder, file), "utf8");
      return analyze(source).checks.map(({ name }) => ({
        name: `${file}, ${name}`,
        milliseconds: medianTime(() => check(source, { only: name })),
      }));
    });
  const times = checks.map(({ milliseconds }) => milliseconds);
  const [middle, longest] = [median(times), Math.max(...times)];
  table(`${checks.length} checks of the corpus in wasm, reading included`, [
    ["Check", "Time", "Target"],
    ["The median", `${rounded(middle)} ms`, `under 1 ms: ${met(middle < 1)}`],
    [
      `The slowest (${checks[times.indexOf(longest)]?.name})`,
      `${rounded(longest)} ms`,
      `under 100 ms: ${met(longest < 100)}`,
    ],
  ]);
}
