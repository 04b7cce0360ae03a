// The latest answer to a question that changes as the user works.
import { batch, signal } from "@preact/signals";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { JobOptions } from "./lane";
import type { Dated, Freshness, Revision } from "./revision";

export type Task<T> = (job: Required<JobOptions>) => Promise<T>;

export interface Progress {
  states: number;
  seconds: number;
}

/** Work that ends sooner than this shows no progress, so that nothing flickers. */
const SLOW_MS = 250;

/** For a question that must wait its turn: it is pending until it is asked anew. */
export function waitForever<T>(): Promise<T> {
  return new Promise(() => {});
}

export class Query<T> implements Dated {
  /** While `pending` or `stopped`, this answers an earlier question on the same topic. */
  readonly value = signal<T | undefined>(undefined);
  /** The text that `value` is about, if it is about one. */
  readonly revision = signal<Revision | undefined>(undefined);
  readonly error = signal<Error | undefined>(undefined);
  readonly pending = signal(false);
  readonly stopped = signal(false);
  readonly progress = signal<Progress | undefined>(undefined);
  private controller = new AbortController();
  private timer: ReturnType<typeof setInterval> | undefined;
  private topic = "";
  private task: Task<T> | undefined;
  private about: Revision | undefined;

  /**
   * An older answer can stay while a new one is awaited, as a picture should. One that makes a claim
   * stays only `briefly`: for the moment that quick work takes, so that the page does not flicker.
   */
  constructor(private readonly keepsOlder: "always" | "briefly" = "always") {}

  get freshness(): Freshness {
    if (this.revision.value?.freshness === "outdated") return "outdated";
    return this.pending.value || this.stopped.value ? "awaited" : "current";
  }

  /** Cancels older work. A new topic also drops the old answer. */
  ask(topic: string, task: Task<T> | undefined, about?: Revision): void {
    batch(() => {
      this.cancel();
      if (topic !== this.topic || !task) this.take(undefined);
      this.error.value = undefined;
      this.stopped.value = false;
      this.pending.value = task !== undefined;
    });
    this.topic = topic;
    this.task = task;
    this.about = about;
    if (task) void this.perform(task, this.controller.signal);
  }

  /** Cancels older work, for a question whose answer is at hand. */
  answer(value: T, about: Revision): void {
    batch(() => {
      this.ask(this.topic, undefined, about);
      this.take(value);
    });
  }

  again(): void {
    this.ask(this.topic, this.task, this.about);
  }

  stop(): void {
    batch(() => {
      this.stopped.value = this.stopped.peek() || this.pending.peek();
      this.cancel();
    });
  }

  private take(value: T | undefined): void {
    this.value.value = value;
    this.revision.value = value === undefined ? undefined : this.about;
  }

  private cancel(): void {
    this.controller.abort();
    this.controller = new AbortController();
    clearInterval(this.timer);
    this.pending.value = false;
    this.progress.value = undefined;
  }

  private async perform(task: Task<T>, signal: AbortSignal): Promise<void> {
    const started = performance.now();
    let states = 0;
    this.timer = setInterval(() => {
      if (this.keepsOlder === "briefly") this.take(undefined);
      this.progress.value = {
        states,
        seconds: (performance.now() - started) / 1000,
      };
    }, SLOW_MS);
    const onProgress = (count: number): void => {
      states = count;
    };
    let value: T | undefined;
    let error: Error | undefined;
    try {
      value = await task({ signal, onProgress });
    } catch (reason) {
      error = reason instanceof Error ? reason : new Error(String(reason));
    }
    if (signal.aborted) return;
    batch(() => {
      this.cancel();
      this.take(value);
      this.error.value = error;
    });
  }
}

/** A query that a component asks again whenever its topic or inputs change. See also `useAnswer`. */
export function useQuery<T>(
  topic: string,
  task: Task<T> | undefined,
  inputs: unknown[],
  about?: Revision,
): Query<T> {
  const query = useMemo(() => new Query<T>(), [topic]);
  useLayoutEffect(() => {
    query.ask(topic, task, about);
    return () => query.stop();
  }, [query, ...inputs]);
  return query;
}
