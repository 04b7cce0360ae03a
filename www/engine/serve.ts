// The worker's side of a lane.
import type { EngineError } from "../../pkg/soft_automata.js";
import type { Reply } from "./lane";

export function reply(message: Reply): void {
  self.postMessage(message);
}

/** Answers each request with what `handle` returns or throws. */
export function serve<Request>(handle: (request: Request) => unknown): void {
  self.onmessage = ({ data }: MessageEvent<Request>) => {
    try {
      reply({ type: "result", value: handle(data) });
    } catch (error) {
      fail(error);
    }
  };
  reply({ type: "ready" });
}

/** Only the engine's own errors have a kind. Any other means that something broke. */
export function fail(error: unknown): void {
  const { message, kind, diagnostics }: Partial<EngineError> =
    error instanceof Error ? error : {};
  reply({
    type: "failure",
    message: message ?? String(error),
    kind: kind ?? "crash",
    diagnostics,
  });
}
