import * as engine from "../../pkg/soft_automata.js";
import type { EngineRequest } from "./engine";
import { journey } from "./journey";
import { glance, rehearse } from "./rehearse";
import { fail, reply, serve } from "./serve";

const functions = { ...engine, glance, journey, rehearse };
const onProgress = (states: number): void =>
  reply({ type: "progress", states });

function call({ name, args, standing }: EngineRequest): unknown {
  const run = functions[name];
  if (name === "decodeFile") return Reflect.apply(run, undefined, args);
  // Every other function takes its options last.
  const last = run.length - 1;
  const options = {
    ...standing,
    ...(args[last] as engine.Options | undefined),
    onProgress,
  };
  return Reflect.apply(run, undefined, [...args.slice(0, last), options]);
}

// The first message is the module, which the page compiles once for all its workers.
self.onmessage = ({ data }: MessageEvent<WebAssembly.Module>) => {
  engine.default({ module_or_path: data }).then(() => serve(call), fail);
};
