// `npm run build`: writes the static site to dist/.
import { ensureDependencies } from "./lib/dependencies.mjs";
import { ensureEngine } from "./lib/engine.mjs";

ensureDependencies();
ensureEngine();
// Vite can be imported only once it is installed.
const { buildSite } = await import("./lib/site.mjs");
await buildSite();
