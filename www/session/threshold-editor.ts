// Writes thresholds into the text, as fast as the engine can place them.
import { signal } from "@preact/signals";
import type { Editor } from "../editor/editor";
import { reader } from "../engine/engine";

interface Request {
  thresholds: Record<string, string>;
  gesture: object;
}

export class ThresholdEditor {
  readonly error = signal<string | undefined>(undefined);
  readonly busy = signal(false);
  private readonly waiting: Request[] = [];

  constructor(private readonly editor: Editor) {}

  /** Changes that share a `gesture` make one undo step, and only its latest need be written. */
  set(thresholds: Record<string, string>, gesture: object = {}): void {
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
      const { thresholds, gesture } = request;
      const text = this.editor.text;
      try {
        const edits = await reader.call("thresholdEdits", [
          text,
          { thresholds },
        ]);
        // Offsets into a text that has changed since would corrupt it.
        if (text === this.editor.text) this.editor.apply(edits, gesture);
        this.error.value = undefined;
      } catch (error) {
        this.error.value =
          error instanceof Error ? error.message : String(error);
      }
    }
    this.busy.value = false;
  }
}
