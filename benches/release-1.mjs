// Release 1, taken from git, for measuring beside this checkout.
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { output, root, run } from "../scripts/lib/shell.mjs";

const RELEASE = "a39b95c";

/** @returns {string | undefined} the folder of its files, unless the history lacks it */
export function checkOutRelease1() {
  if (!output("git", ["rev-parse", "--verify", `${RELEASE}^{commit}`])) {
    console.log("\nSkipped: this checkout lacks the commit of release 1.");
    return undefined;
  }
  const folder = join(root, "target", "release-1");
  const archive = `${folder}.tar`;
  mkdirSync(folder, { recursive: true });
  run("git", ["archive", "--output", archive, RELEASE]);
  run("tar", ["-xf", archive, "-C", folder]);
  rmSync(archive);
  return folder;
}
