// The package's entries that have the engine inside them. With those, no bundler needs a plugin,
// top-level await or a file beside its output.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { root } from "./shell.mjs";

/** @returns {void} */
export function writePackageEntries() {
  const engine = readFileSync(
    join(root, "pkg", "soft_automata_bg.wasm"),
    "base64",
  );
  const forBundlers = join(root, "package", "bundler.generated.js");
  writeFileSync(
    forBundlers,
    `import { initSync } from "../pkg/soft_automata.js";
initSync({ module: Uint8Array.from(atob("${engine}"), (byte) => byte.charCodeAt(0)) });
export * from "../pkg/soft_automata.js";
export { default } from "../pkg/soft_automata.js";
`,
  );
  // Jest loads CommonJS alone unless it is set up otherwise.
  buildSync({
    entryPoints: [forBundlers],
    outfile: join(root, "package", "commonjs.generated.cjs"),
    bundle: true,
    format: "cjs",
    // Only the loader of the engine's file reads this, and the engine is loaded by then.
    define: { "import.meta.url": "undefined" },
  });
  copyFileSync(
    join(root, "pkg", "soft_automata.d.ts"),
    join(root, "package", "commonjs.generated.d.cts"),
  );
}
