import { join } from "node:path";
import { root, run } from "../scripts/lib/shell.mjs";
import { ensureRust } from "../scripts/lib/toolchain.mjs";

/** @returns {string} the path of an optimized `sca` */
export function buildCommandLine() {
  ensureRust();
  run("cargo", ["build", "--release", "--locked", "--quiet", "--bin", "sca"]);
  return join(root, "target/release/sca");
}
