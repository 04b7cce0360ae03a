// A worker that does one job at a time, and is replaced when it is stopped or crashes.
import type { Diagnostic } from "../../pkg/soft_automata.js";
import { countAsWork } from "./activity";

export interface Failure {
  message: string;
  /** An engine error's kind, or "crash" when the worker can no longer be trusted. */
  kind: string;
  diagnostics?: Diagnostic[];
}

export type Reply =
  | { type: "ready" }
  | { type: "progress"; states: number }
  | { type: "result"; value: unknown }
  | ({ type: "failure" } & Failure);

export interface JobOptions {
  signal?: AbortSignal;
  onProgress?: (states: number) => void;
}

export class JobError extends Error {
  readonly kind: string;
  readonly diagnostics: Diagnostic[];

  constructor({ message, kind, diagnostics = [] }: Failure) {
    super(message);
    this.kind = kind;
    this.diagnostics = diagnostics;
  }
}

export function isLimit(error: unknown): boolean {
  return error instanceof JobError && error.kind === "limit";
}

interface Job extends JobOptions {
  request: unknown;
  crashes: number;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

/** Most cancelled jobs end sooner than a new worker would start, so they get this long. */
const GRACE_MS = 100;

export class Lane {
  private worker: Worker | undefined;
  private state: "absent" | "starting" | "ready" = "absent";
  private waiting: Job[] = [];
  private running: Job | undefined;

  constructor(private readonly spawn: () => Promise<Worker>) {}

  run(request: unknown, options: JobOptions): Promise<unknown> {
    const outcome = new Promise((resolve, reject) => {
      const { signal } = options;
      signal?.throwIfAborted();
      const cancel = (): void => this.cancel(job);
      const after =
        (settle: (outcome: unknown) => void) =>
        (outcome: unknown): void => {
          signal?.removeEventListener("abort", cancel);
          settle(outcome);
        };
      const job: Job = {
        ...options,
        request,
        crashes: 0,
        resolve: after(resolve),
        reject: after(reject),
      };
      signal?.addEventListener("abort", cancel);
      this.waiting.push(job);
      this.advance();
    });
    countAsWork(outcome);
    return outcome;
  }

  /** Starts the worker before its first job. */
  warmUp(): void {
    if (this.state !== "absent") return;
    this.state = "starting";
    this.spawn().then(
      (worker) => {
        this.worker = worker;
        worker.onmessage = (event: MessageEvent<Reply>) =>
          this.receive(event.data);
        worker.onerror = (event) => {
          event.preventDefault();
          this.crash(event.message || "its script did not load");
        };
      },
      (error: unknown) => this.crash(String(error)),
    );
  }

  private advance(): void {
    if (this.running || this.waiting.length === 0) return;
    this.warmUp();
    if (this.state !== "ready") return;
    this.running = this.waiting.shift();
    this.worker?.postMessage(this.running?.request);
  }

  private receive(reply: Reply): void {
    const job = this.running;
    if (reply.type === "progress") {
      if (!job?.signal?.aborted) job?.onProgress?.(reply.states);
    } else if (reply.type === "failure" && reply.kind === "crash") {
      this.crash(reply.message);
    } else {
      if (reply.type === "result") job?.resolve(reply.value);
      if (reply.type === "failure") job?.reject(new JobError(reply));
      this.state = "ready";
      this.running = undefined;
      this.advance();
    }
  }

  private cancel(job: Job): void {
    job.reject(job.signal?.reason);
    this.waiting = this.waiting.filter((other) => other !== job);
    if (this.running !== job) return;
    setTimeout(() => {
      if (this.running === job) this.restart();
    }, GRACE_MS);
  }

  /** A job gets a second try on a fresh worker, since the first may have been short of memory. */
  private crash(reason: string): void {
    const job = this.running ?? this.waiting.shift();
    if (job && job.crashes++ === 0 && !job.signal?.aborted) {
      this.waiting.unshift(job);
    } else {
      const message = `The engine stopped unexpectedly (${reason}). Your text is safe.`;
      job?.reject(new JobError({ message, kind: "crash" }));
    }
    this.restart();
  }

  private restart(): void {
    if (this.worker) {
      this.worker.onmessage = null;
      this.worker.onerror = null;
      this.worker.terminate();
    }
    this.worker = undefined;
    this.running = undefined;
    this.state = "absent";
    this.advance();
  }
}
