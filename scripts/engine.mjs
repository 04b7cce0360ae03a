// `npm run engine` rebuilds pkg/. With `--check` it only fails if pkg/ is stale.
import { ensureDependencies } from "./lib/dependencies.mjs";
import { buildEngine, engineIsCurrent } from "./lib/engine.mjs";
import { fail } from "./lib/shell.mjs";

if (!process.argv.includes("--check")) {
  ensureDependencies();
  buildEngine();
} else if (!engineIsCurrent()) {
  fail(
    "pkg/ does not match the Rust sources. Run `npm run engine` and commit it.",
  );
}
