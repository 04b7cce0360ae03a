// `npm test`: every check of the project, after installing what is missing.
import "./build.mjs";
import { run, runNpmTool } from "./lib/shell.mjs";
import { TARGET } from "./lib/target.mjs";
import { ensureRust, wasmEnvironment } from "./lib/toolchain.mjs";

ensureRust();
// Playwright can be imported only once it is installed.
const { ensureChromium } = await import("./lib/browsers.mjs");
ensureChromium();

run("cargo", ["fmt", "--check"]);
run("cargo", ["clippy", "--locked", "--all-targets", "--", "-D", "warnings"]);
// Native clippy never sees the code that is compiled for wasm alone.
run(
  "cargo",
  ["clippy", "--locked", "--lib", "--target", TARGET, "--", "-D", "warnings"],
  { env: wasmEnvironment() },
);
runNpmTool("biome", ["ci", "--error-on-warnings"]);
runNpmTool("tsc", []);
runNpmTool("tsc", ["--project", "www/offline"]);
run("cargo", ["test", "--locked"]);
runNpmTool("vitest", ["run"]);
runNpmTool("playwright", ["test"]);
