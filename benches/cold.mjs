import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../scripts/lib/shell.mjs";

/** @typedef {import("./outcome.mjs").Outcome & { seconds: number, bytes: number }} Cold */

/**
 * A task on a model, from text to answer in a fresh Node.
 * @param {keyof typeof import("./outcome.mjs").TASKS} task @param {string} source
 * @param {{ seconds?: number, engine?: import("./outcome.mjs").Options["engine"] }} [options] when to give up,
 * and another engine than `auto`
 * @returns {Cold}
 */
export function cold(task, source, { seconds = 600, engine = "auto" } = {}) {
  const { stdout, stderr, status, signal } = spawnSync(
    process.execPath,
    [join(root, "benches", "cold-run.mjs"), task, engine],
    { input: source, encoding: "utf8", timeout: 1000 * seconds },
  );
  if (signal === "SIGTERM")
    return { verdict: "stopped", states: 0, seconds, bytes: 0 };
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
