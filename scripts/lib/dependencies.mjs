// Installs the npm dependencies when they are missing or out of date.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./shell.mjs";

/** @returns {void} */
export function ensureDependencies() {
  const wanted = readFileSync(join(root, "package-lock.json"), "utf8");
  const stamp = join(root, "node_modules", ".installed-lock.json");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  console.log("Installing the npm dependencies.");
  // On Windows `npm` is a batch file, which only a shell can start.
  run("npm ci --include=dev --ignore-scripts --no-dry-run", [], {
    shell: true,
  });
  writeFileSync(stamp, wanted);
}
