// Run by npm before it packs the package, also from a git URL. It uses pkg/ as it is, and no Rust.
import { existsSync } from "node:fs";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { npmTool } from "./lib/shell.mjs";

if (!existsSync(npmTool("vite"))) ensureDependencies();
const { buildSite } = await import("./lib/site.mjs");
const { writePackageEntries } = await import("./lib/entries.mjs");
await buildSite();
writePackageEntries();
