import * as engine from "../../pkg/soft_automata.js";
import { documentOf } from "./documents";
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
  const given = args[last] as engine.Options | undefined;
  const options = { ...standing, ...given, onProgress };
  const [source, ...rest] = args.slice(0, last);
  // Other thresholds make another model of the same text.
  if (name in engine.Document.prototype && !given?.thresholds) {
    const document = documentOf(source as string);
    const method = Reflect.get(document, name);
    return Reflect.apply(method, document, [...rest, options]);
  }
  return Reflect.apply(run, undefined, [source, ...rest, options]);
}

// The first message is the module, which the page compiles once for all its workers.
self.onmessage = ({ data }: MessageEvent<WebAssembly.Module>) => {
  engine.default({ module_or_path: data }).then(() => serve(call), fail);
};
