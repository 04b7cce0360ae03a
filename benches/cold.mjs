import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../scripts/lib/shell.mjs";

/** @typedef {import("./outcome.mjs").Outcome & { seconds: number, bytes: number }} Cold */

/**
 * A model's first check, from text to verdict in a fresh Node.
 * @param {string} source @param {number} [seconds] when to give up
 * @returns {Cold}
 */
export function coldCheck(source, seconds = 600) {
  const { stdout, stderr, status, signal } = spawnSync(
    process.execPath,
    [join(root, "benches", "cold-check.mjs")],
    { input: source, encoding: "utf8", timeout: 1000 * seconds },
  );
  if (signal === "SIGTERM")
    return { verdict: "stopped", states: 0, seconds, bytes: 0 };
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
