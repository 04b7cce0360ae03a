// The package's entry in Node: the engine, ready to call.
import { readFileSync } from "node:fs";
import { initSync } from "../pkg/soft_automata.js";

initSync({
  module: readFileSync(
    new URL("../pkg/soft_automata_bg.wasm", import.meta.url),
  ),
});

export * from "../pkg/soft_automata.js";
export { default } from "../pkg/soft_automata.js";
