// The engine's functions, called in workers.
import type * as wasm from "../../pkg/soft_automata.js";
import wasmUrl from "../../pkg/soft_automata_bg.wasm?url";
import EngineWorker from "./engine.worker?worker";
import type { journey } from "./journey";
import { type JobOptions, Lane } from "./lane";
import type { glance, rehearse } from "./rehearse";
import type { Revision } from "./revision";

export type * from "../../pkg/soft_automata.js";

/** A text without errors. */
export interface Model extends Revision {
  outline: wasm.Analysis;
}

type Functions = Omit<
  typeof wasm,
  "default" | "initSync" | "Agent" | "Document"
> & {
  glance: typeof glance;
  journey: typeof journey;
  rehearse: typeof rehearse;
};

export interface EngineRequest {
  name: keyof Functions;
  args: unknown[];
  /** Options for whatever function it is. */
  standing: wasm.Options;
}

const standing: wasm.Options = { audience: "page" };

/** For a page with an exercise: from now on, advice proposes changes to these components alone. */
export function confineAdviceTo(editable: string[]): void {
  standing.editable = editable;
}

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  // Not streamed, since that needs a content type which many hosts get wrong.
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`${response.status} for the engine's file`);
  return WebAssembly.compile(await response.arrayBuffer());
}

async function spawn(): Promise<Worker> {
  compiled ??= compile();
  const module = await compiled.catch((error: unknown) => {
    compiled = undefined;
    throw error;
  });
  const worker = new EngineWorker();
  worker.postMessage(module);
  return worker;
}

class Engine {
  readonly lane = new Lane(spawn);

  call<Name extends keyof Functions>(
    name: Name,
    args: Parameters<Functions[Name]>,
    options: JobOptions = {},
  ): Promise<ReturnType<Functions[Name]>> {
    const request: EngineRequest = { name, args, standing };
    return this.lane.run(request, options) as Promise<
      ReturnType<Functions[Name]>
    >;
  }
}

/** For what is quick, so that typing and dragging never wait for a search. */
export const reader = new Engine();
/** For verdicts, and for the other searches that may take long. */
export const checker = new Engine();
/** For pictures and traces. */
export const explorer = new Engine();
