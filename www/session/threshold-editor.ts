// Writes thresholds into the text, as fast as the engine can place them.
import { batch, signal } from "@preact/signals";
import type { Editor } from "../editor/editor";
import { reader } from "../engine/engine";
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
  readonly busy = signal(false);
  private readonly waiting: Request[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly shortcut: Shortcut,
  ) {}

  /** Changes that share a `gesture` make one undo step, and only its latest need be written. */
  set(thresholds: Thresholds, gesture: object = {}): void {
    if (this.waiting.at(-1)?.gesture === gesture) this.waiting.pop();
    this.waiting.push({ thresholds, gesture });
    if (!this.busy.value) void this.drain();
  }

  private async drain(): Promise<void> {
    this.busy.value = true;
    for (
      let request = this.waiting.shift();
      request;
      request = this.waiting.shift()
    ) {
      try {
        await this.write(request);
        this.error.value = undefined;
      } catch (error) {
        this.error.value =
          error instanceof Error ? error.message : String(error);
      }
    }
    this.busy.value = false;
  }

  private async write({ thresholds, gesture }: Request): Promise<void> {
    const [text, startedAt] = [this.editor.text, performance.now()];
    const rehearsal = await this.rehearse(text, thresholds);
    const edits =
      rehearsal?.edits ??
      (await reader.call("thresholdEdits", [text, { thresholds }]));
    // Offsets into a text that has changed since would corrupt it.
    if (text !== this.editor.text) return;
    // Without an edit no new model is adopted, and a verdict filed under one would look stale.
    if (edits.length === 0) return;
    batch(() => {
      if (rehearsal) this.shortcut.take(rehearsal, startedAt);
      this.editor.apply(edits, gesture);
    });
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
