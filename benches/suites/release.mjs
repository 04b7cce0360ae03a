// The three large models on this engine and on that of release 1, side by side.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { output, root } from "../../scripts/lib/shell.mjs";
import { cold } from "../cold.mjs";
import { medians, met, read, rounded, table } from "../measure.mjs";

const RELEASE = "a39b95c";

/** @returns {void} */
export default function release() {
  if (!output("git", ["rev-parse", "--verify", `${RELEASE}^{commit}`])) {
    console.log("\nSkipped: this checkout lacks the commit of release 1.");
    return;
  }
  const packages = [join(root, "pkg"), checkOut()];
  const rows = ["survey", "philosophers", "fleet"].map((name) => {
    const source = read(`benches/models/${name}.sca`);
    const [seconds = 0, bytes = 0, oldSeconds = 0, oldBytes = 0] = medians(
      () =>
        packages.flatMap((pkg) => {
          const result = cold("check", source, { pkg });
          assert.equal(result.verdict, "holds", result.reason);
          return [result.seconds, result.bytes];
        }),
      9,
    );
    return [
      name,
      rounded(seconds / oldSeconds),
      rounded(bytes / oldBytes),
      met(seconds <= oldSeconds && bytes <= oldBytes),
    ];
  });
  table("`check` in wasm, as a share of what release 1 takes", [
    ["Model", "Time", "Memory", "At most 1"],
    ...rows,
  ]);
}

/** @returns {string} the folder of that release's engine */
function checkOut() {
  const folder = join(root, "target", "release-1");
  mkdirSync(folder, { recursive: true });
  for (const file of ["soft_automata.js", "soft_automata_bg.wasm"]) {
    const content = execFileSync("git", ["show", `${RELEASE}:pkg/${file}`], {
      cwd: root,
      maxBuffer: 1 << 24,
    });
    writeFileSync(join(folder, file), content);
  }
  return folder;
}
