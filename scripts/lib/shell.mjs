// Running other programs. Uses Node alone, since it runs before `npm ci`.
import { spawnSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {import("node:child_process").SpawnSyncOptions} Options */

export const root = fileURLToPath(new URL("../..", import.meta.url));

export const cargoHome = process.env.CARGO_HOME ?? join(homedir(), ".cargo");

/** Where tools that the project installs live, so that clones share them. */
export const cache = join(
  process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"),
  "soft-automata",
);

/**
 * Runs a program and tells whether it succeeded.
 * @param {string} program @param {string[]} args @param {Options} [options]
 * @returns {boolean}
 */
export function attempt(program, args, options) {
  const result = spawnSync(program, args, {
    cwd: root,
    stdio: "inherit",
    ...options,
  });
  return result.status === 0;
}

/**
 * Runs a program, and ends this script if it fails.
 * @param {string} program @param {string[]} args @param {Options} [options]
 * @returns {void}
 */
export function run(program, args, options) {
  if (!attempt(program, args, options)) {
    fail(`Failed: ${program} ${args.join(" ")}`);
  }
}

/**
 * What a program prints, or "" if it is missing or fails.
 * @param {string} program @param {string[]} args
 * @returns {string}
 */
export function output(program, args) {
  const result = spawnSync(program, args, {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 1 << 26,
  });
  return result.status === 0 ? result.stdout.trim() : "";
}

/**
 * The full path of the first of these programs that is on PATH.
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(isExecutable);
}

/** @param {string} path @returns {boolean} */
export function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** @param {string} name @returns {string} the path of an npm package's command */
export function npmTool(name) {
  return join(root, "node_modules", ".bin", name);
}

/** @param {string} message @returns {never} */
export function fail(message) {
  console.error(message);
  process.exit(1);
}
