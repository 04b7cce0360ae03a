// The compilation target of the engine.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { cargoHome, output, root, run } from "./shell.mjs";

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

/** Compiler flags that keep the builder's folders out of panic messages. @returns {string[]} */
export function pathRemaps() {
  // A registry's folder exists only once something has been fetched from it.
  run("cargo", ["fetch", "--locked", "--quiet"]);
  const registries = join(cargoHome, "registry", "src");
  const folders = existsSync(registries) ? readdirSync(registries) : [];
  return [
    `--remap-path-prefix=${root}=`,
    ...folders.map(
      (folder) => `--remap-path-prefix=${join(registries, folder)}=crates`,
    ),
  ];
}
