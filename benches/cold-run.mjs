// Runs one task on the model on standard input, in a process of its own so that nothing is warm.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TASKS } from "./outcome.mjs";

const [task = "", folder = "", choice] = process.argv.slice(2);
/** @type {import("./outcome.mjs").Engine} */
const engine = await import(
  pathToFileURL(join(folder, "soft_automata.js")).href
);
const { memory } = engine.initSync({
  module: readFileSync(join(folder, "soft_automata_bg.wasm")),
});
const source = readFileSync(0, "utf8");
const start = performance.now();
const result = TASKS[/** @type {keyof typeof TASKS} */ (task)](source, engine, {
  engine: /** @type {import("./outcome.mjs").Options["engine"]} */ (choice),
});
const seconds = (performance.now() - start) / 1000;
// WebAssembly's memory never shrinks, so its size is the peak.
const bytes = memory.buffer.byteLength;
console.log(JSON.stringify({ ...result, seconds, bytes }));
