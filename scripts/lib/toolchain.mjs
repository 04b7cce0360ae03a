// Finds or installs what compiles Rust to WebAssembly.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { debianEnvironment, setUpDebianTarget } from "./debian-target.mjs";
import {
  attempt,
  cache,
  cargoHome,
  fail,
  output,
  programIn,
  readText,
  root,
  run,
  which,
  withPathFirst,
} from "./shell.mjs";
import { hasTarget, TARGET } from "./target.mjs";

/** Makes sure of cargo, rustfmt and clippy. @returns {void} */
export function ensureRust() {
  ensureCargo();
  for (const [command, component] of [
    ["fmt", "rustfmt"],
    ["clippy", "clippy"],
  ]) {
    if (!output("cargo", [String(command), "--version"])) {
      run("rustup", ["component", "add", String(component)]);
    }
  }
}

/**
 * The environment in which `wasm-pack build` works.
 * @returns {NodeJS.ProcessEnv}
 */
export function ensureWasmToolchain() {
  const environment = wasmEnvironment();
  const tools = [ensureWasmPack(), ensureWasmBindgen()];
  return withPathFirst(tools, environment);
}

/**
 * The environment in which cargo has the wasm target.
 * @returns {NodeJS.ProcessEnv}
 */
export function wasmEnvironment() {
  ensureCargo();
  // The compiler may differ from the native one, so the two keep separate outputs.
  return { ...ensureTarget(), CARGO_TARGET_DIR: join(root, "target", "wasm") };
}

/** @returns {void} */
function ensureCargo() {
  if (which("cargo")) return;
  // A shell that is older than rustup's installation lacks this folder.
  process.env.PATH += delimiter + join(cargoHome, "bin");
  if (!which("cargo")) {
    fail("This step needs Rust. Install it with rustup, and run it again.");
  }
}

/** @returns {NodeJS.ProcessEnv} */
function ensureTarget() {
  if (hasTarget("rustc")) return process.env;
  if (hasTarget("/usr/bin/rustc")) return debianEnvironment();
  console.log(`Adding the ${TARGET} target with rustup.`);
  if (attempt("rustup", ["target", "add", TARGET], { timeout: 90_000 })) {
    return process.env;
  }
  if (!which("apt-get")) {
    fail(`Run \`rustup target add ${TARGET}\`, and then this command again.`);
  }
  setUpDebianTarget();
  return debianEnvironment();
}

/** @returns {string} the folder that the project would install it in */
function ensureWasmPack() {
  const prefix = join(cache, "wasm-pack");
  if (
    !which("wasm-pack") &&
    !existsSync(programIn(join(prefix, "bin"), "wasm-pack"))
  ) {
    cargoInstall(prefix, ["--locked", "wasm-pack"]);
  }
  return join(prefix, "bin");
}

/** @returns {string} the folder that the project would install it in */
function ensureWasmBindgen() {
  const lock = readText(join(root, "Cargo.lock"));
  const version = /name = "wasm-bindgen"\nversion = "(.+)"/.exec(lock)?.[1];
  if (!version) fail("Cargo.lock does not list wasm-bindgen.");
  const prefix = join(cache, `wasm-bindgen-${version}`);
  const installed =
    output("wasm-bindgen", ["--version"]) === `wasm-bindgen ${version}` ||
    existsSync(programIn(join(prefix, "bin"), "wasm-bindgen"));
  if (!installed) {
    const binary = ["--bin", "wasm-bindgen"];
    cargoInstall(prefix, ["wasm-bindgen-cli", ...binary, "--version", version]);
  }
  return join(prefix, "bin");
}

/** @param {string} prefix @param {string[]} args @returns {void} */
function cargoInstall(prefix, args) {
  // An unoptimized build installs several times sooner and runs fast enough.
  run("cargo", ["install", "--debug", "--root", prefix, ...args]);
}
