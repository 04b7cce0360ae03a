// The compilation target of the engine.
import { existsSync, readdirSync } from "node:fs";
import { output } from "./shell.mjs";

export const TARGET = "wasm32-unknown-unknown";

/** @param {string} rustc @returns {string} where it looks for the target's standard library */
export function libraryFolder(rustc) {
  return output(rustc, ["--print", "target-libdir", "--target", TARGET]);
}

/** @param {string} rustc @returns {boolean} */
export function hasTarget(rustc) {
  const folder = libraryFolder(rustc);
  return (
    existsSync(folder) &&
    readdirSync(folder).some((file) => file.startsWith("libstd-"))
  );
}
