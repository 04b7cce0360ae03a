// Running other programs. Uses Node alone, since it runs before `npm ci`.
import { spawnSync } from "node:child_process";
import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {import("node:child_process").SpawnSyncOptions} Options */

export const root = fileURLToPath(new URL("../..", import.meta.url));

const isWindows = process.platform === "win32";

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
  if (result.error) console.error(result.error.message);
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
  // Windows allows quotes around a folder.
  const folders = (process.env.PATH ?? "").replaceAll('"', "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => programIn(folder, name)))
    .find(isExecutable);
}

/** @param {string} folder @param {string} name @returns {string} where a compiled program would be */
export function programIn(folder, name) {
  return join(folder, isWindows ? `${name}.exe` : name);
}

/** @param {string} path @returns {boolean} */
export function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * A copy of an environment, with some folders in front of its PATH.
 * @param {string[]} folders @param {NodeJS.ProcessEnv} environment
 * @returns {NodeJS.ProcessEnv}
 */
export function withPathFirst(folders, environment) {
  // Windows spells it `Path`, and only `process.env` itself ignores the case.
  const name =
    Object.keys(environment).find((key) => isWindows && /^path$/i.test(key)) ??
    "PATH";
  const path = [...folders, environment[name] ?? []].flat().join(delimiter);
  return { ...environment, [name]: path };
}

/**
 * The Node script behind an npm package's command. What npm puts in `node_modules/.bin` on Windows
 * can be started only by a shell.
 * @param {string} name
 * @returns {string}
 */
export function npmTool(name) {
  /** @type {{ packages: Record<string, { bin?: Record<string, string> }> }} */
  const { packages } = JSON.parse(readText(join(root, "package-lock.json")));
  for (const [folder, { bin }] of Object.entries(packages)) {
    const script = bin?.[name];
    const isTopLevel = folder.lastIndexOf("node_modules/") === 0;
    if (script && isTopLevel) return join(root, folder, script);
  }
  return fail(`No package in package-lock.json has the command ${name}.`);
}

/**
 * Runs an npm package's command, and ends this script if it fails.
 * @param {string} name @param {string[]} args @param {Options} [options]
 * @returns {void}
 */
export function runNpmTool(name, args, options) {
  run(process.execPath, [npmTool(name), ...args], options);
}

/** A file's text with LF line endings, whichever it was saved with. @param {string} path @returns {string} */
export function readText(path) {
  return readFileSync(path, "utf8").replaceAll("\r\n", "\n");
}

/** @param {string} message @returns {never} */
export function fail(message) {
  console.error(message);
  process.exit(1);
}
