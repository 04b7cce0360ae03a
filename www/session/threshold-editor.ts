// Writes thresholds into the text, as fast as the engine can place them.
import { batch, type ReadonlySignal, signal } from "@preact/signals";
import type { Editor } from "../editor/editor";
import { type Model, reader } from "../engine/engine";
import { JobError } from "../engine/lane";
import type { Rehearsal } from "../engine/rehearse";

type Thresholds = Record<string, string>;

interface Request {
  thresholds: Thresholds;
  gesture: object;
}

/** Lets a quick check's verdict arrive together with the edit, so that the page changes once. */
export interface Shortcut {
  check(): string | undefined;
  take(rehearsal: Rehearsal, startedAt: number): void;
}

/** A new threshold can make a quick check slow, and the edit must not wait for that. */
const REHEARSAL_MS = 150;

export class ThresholdEditor {
  readonly error = signal<string | undefined>(undefined);
  /** Whether a change is being worked out, and so is not in the text yet. */
  readonly busy = signal(false);
  /** The first is being written, unless the text has errors. */
  private waiting: Request[] = [];
  private work: AbortController | undefined;
  /** The text as the sliders last saw or left it. */
  private lastText = "";

  constructor(
    private readonly editor: Editor,
    private readonly shortcut: Shortcut,
    private readonly model: ReadonlySignal<Model | undefined>,
  ) {
    model.subscribe(() => this.advance());
  }

  /** Changes that share a `gesture` make one undo step, and only its latest need be written. */
  set(thresholds: Thresholds, gesture: object = {}): void {
    if (this.waiting.length > 1 && this.waiting.at(-1)?.gesture === gesture)
      this.waiting.pop();
    this.waiting.push({ thresholds, gesture });
    this.lastText = this.editor.text;
    this.advance();
  }

  /**
   * Drops what is not written yet, if that is the last thing that the user did. Returns whether it
   * was a whole gesture, of which the text shows nothing.
   */
  undoPending(): boolean {
    const gesture = this.waiting.at(-1)?.gesture;
    if (!gesture || this.lastText !== this.editor.text) return false;
    this.cancel();
    return !this.editor.isLastGesture(gesture);
  }

  cancel(): void {
    this.work?.abort();
    this.work = undefined;
    this.waiting = [];
    this.busy.value = false;
    this.error.value = undefined;
  }

  private advance(): void {
    const [request] = this.waiting;
    if (!request || this.work) return;
    this.work = new AbortController();
    this.busy.value = true;
    void this.write(request, this.work.signal);
  }

  private async write(
    { thresholds, gesture }: Request,
    signal: AbortSignal,
  ): Promise<void> {
    const [text, startedAt] = [this.editor.text, performance.now()];
    // Reading a large model takes seconds, in which the user may type.
    const typing = this.editor.watchChanges();
    try {
      const rehearsal = await this.rehearse(text, thresholds);
      const found =
        rehearsal?.edits ??
        (await reader.call("thresholdEdits", [text, { thresholds }], {
          signal,
        }));
      signal.throwIfAborted();
      const edits = typing.moved(found);
      if (!edits)
        throw new Error(
          "that threshold was also typed, so the typed one stays",
        );
      batch(() => {
        // Without an edit no new model is adopted, and a verdict filed under one would look stale.
        if (rehearsal && edits.length > 0 && text === this.editor.text)
          this.shortcut.take(rehearsal, startedAt);
        if (edits.length > 0) this.editor.apply(edits, gesture);
        this.lastText = this.editor.text;
        this.finish(undefined);
      });
    } catch (error) {
      if (signal.aborted) return;
      const isFaulty = error instanceof JobError && error.kind === "model";
      if (isFaulty && text !== this.model.peek()?.source) {
        // The text was half typed. It may be whole by now, and if not the change waits until it is.
        this.work = undefined;
        this.busy.value = false;
        if (text === this.editor.text) return;
      } else
        this.finish(error instanceof Error ? error.message : String(error));
    } finally {
      typing.stop();
    }
    this.advance();
  }

  private finish(error: string | undefined): void {
    this.waiting.shift();
    this.work = undefined;
    this.error.value = error;
    this.busy.value = this.waiting.length > 0;
  }

  /** Whatever goes wrong here is met again, and reported, on the long way. */
  private async rehearse(
    text: string,
    thresholds: Thresholds,
  ): Promise<Rehearsal | undefined> {
    const only = this.shortcut.check();
    if (only === undefined) return undefined;
    const job = { signal: AbortSignal.timeout(REHEARSAL_MS) };
    return reader
      .call("rehearse", [text, { thresholds, only }], job)
      .catch(() => undefined);
  }
}
