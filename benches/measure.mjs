// Timing and reporting, for all suites.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { thresholdEdits } from "../package/node.js";
import { root } from "../scripts/lib/shell.mjs";

/** @param {string} path @returns {string} */
export const read = (path) => readFileSync(join(root, path), "utf8");

/** @param {number[]} values @returns {number} */
export const median = (values) =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

/**
 * Rounds alternate between the contestants, so that a busy moment costs all of them.
 * @param {() => number[]} round @param {number} [count] @returns {number[]} the median of each figure
 */
export function medians(round, count = 5) {
  const rounds = Array.from({ length: count }, round);
  return (rounds[0] ?? []).map((_, column) =>
    median(rounds.flatMap((figures) => figures[column] ?? [])),
  );
}

/** @param {number[]} values @returns {number} */
export const sum = (values) => values.reduce((a, b) => a + b, 0);

/** @param {() => unknown} work @returns {number} milliseconds */
export function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** @param {() => unknown} work @returns {number} the median of five runs, in milliseconds */
export const medianTime = (work) =>
  median(Array.from({ length: 5 }, () => time(work)));

/**
 * The time of some work on a text, less that of reading the text: with no threshold to write,
 * `thresholdEdits` does nothing else. The two alternate, so that the compiler's warming affects both.
 * @param {string} source @param {() => unknown} work @returns {number} the median of nine, in milliseconds
 */
export const timeAfterReading = (source, work) =>
  median(
    Array.from(
      { length: 9 },
      () => time(work) - time(() => thresholdEdits(source)),
    ),
  );

/** @param {string} program @param {string[]} args @returns {string} what it prints */
export const printed = (program, args) =>
  execFileSync(program, args, {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });

/** @param {number} value @returns {string} with three significant digits */
export const rounded = (value) =>
  Number(value.toPrecision(3)).toLocaleString("en");

/** @param {boolean} isMet @returns {string} */
export const met = (isMet) => (isMet ? "met" : "MISSED");

/** Prints a Markdown table. @param {string} title @param {string[][]} rows the first is the heading @returns {void} */
export function table(title, [heading = [], ...rows]) {
  const widths = heading.map((cell, column) =>
    Math.max(cell.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const lines = [
    heading,
    widths.map((width) => "-".repeat(width)),
    ...rows,
  ].map(
    (row) =>
      `| ${widths.map((width, column) => (row[column] ?? "").padEnd(width)).join(" | ")} |`,
  );
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}

/** @param {string} peer @returns {void} */
export function skipped(peer) {
  console.log(
    `\nSkipped: ${peer} is not installed. \`bash .ci/peers\` installs it.`,
  );
}
