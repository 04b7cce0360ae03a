// The three large models on this engine and on that of release 1, side by side.
import assert from "node:assert/strict";
import { join } from "node:path";
import { root } from "../../scripts/lib/shell.mjs";
import { cold } from "../cold.mjs";
import { medians, met, read, rounded, table } from "../measure.mjs";
import { checkOutRelease1 } from "../release-1.mjs";

/** @returns {void} */
export default function release() {
  const released = checkOutRelease1();
  if (!released) return;
  const packages = [root, released].map((folder) => join(folder, "pkg"));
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
