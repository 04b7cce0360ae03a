// Run by npm before it packs the package, also from a git URL. It uses pkg/ as it is, and no Rust.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { npmTool, root } from "./lib/shell.mjs";

if (!existsSync(npmTool("vite"))) ensureDependencies();
const { buildSite } = await import("./lib/site.mjs");
await buildSite();

// With the engine inside the module, no bundler needs a plugin or top-level await.
const engine = readFileSync(
  join(root, "pkg", "soft_automata_bg.wasm"),
  "base64",
);
writeFileSync(
  join(root, "package", "bundler.generated.js"),
  `import { initSync } from "../pkg/soft_automata.js";
initSync({ module: Uint8Array.from(atob("${engine}"), (byte) => byte.charCodeAt(0)) });
export * from "../pkg/soft_automata.js";
export { default } from "../pkg/soft_automata.js";
`,
);
