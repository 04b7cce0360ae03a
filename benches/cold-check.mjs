// Checks the model on standard input in a process of its own, so that nothing is warm.
import { readFileSync } from "node:fs";
import init from "../package/node.js";
import { outcome } from "./outcome.mjs";

const source = readFileSync(0, "utf8");
const start = performance.now();
const result = outcome(source);
const seconds = (performance.now() - start) / 1000;
// WebAssembly's memory never shrinks, so its size is the peak.
const bytes = (await init()).memory.buffer.byteLength;
console.log(JSON.stringify({ ...result, seconds, bytes }));
