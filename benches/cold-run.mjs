// Runs one task on the model on standard input, in a process of its own so that nothing is warm.
import { readFileSync } from "node:fs";
import { TASKS } from "./outcome.mjs";

const [task = "", choice] = process.argv.slice(2);
const folder = new URL("../pkg/", import.meta.url);
/** @type {import("./outcome.mjs").Engine} */
const engine = await import(`${folder}soft_automata.js`);
const { memory } = engine.initSync({
  module: readFileSync(new URL("soft_automata_bg.wasm", folder)),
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
