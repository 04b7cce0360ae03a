// Writes gestures into the text, one after the other, each as one step of its history.
import { signal } from "@preact/signals";
import {
  type Edit,
  type Gesture,
  type GestureEdits,
  type Location,
  reader,
} from "../engine/engine";
import type { Session } from "../session/session";
import { listed } from "../ui/Prose";

/** What there is to say about a gesture. */
export interface Remark {
  message: string;
  isRefusal: boolean;
  location?: Location | undefined;
  /** The text that it is true of. */
  source: string;
}

const quoted = (names: string[]): string =>
  listed(names.map((name) => `\`${name}\``));

export class Pen {
  private readonly said = signal<Remark | undefined>(undefined);
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly session: Session) {}

  get remark(): Remark | undefined {
    const remark = this.said.value;
    return remark?.source === this.session.text.value ? remark : undefined;
  }

  say(remark: Remark | undefined): void {
    this.said.value = remark;
  }

  /** Gives the refusal, if there is one. */
  write(gesture: Gesture): Promise<Remark | undefined> {
    const opened = this.session.opened.peek();
    return this.inTurn(() => this.attempt(gesture, opened));
  }

  undo(): void {
    void this.inTurn(async () => this.session.editor.undo());
  }

  redo(): void {
    void this.inTurn(async () => this.session.editor.redo());
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => undefined);
    return done;
  }

  private async attempt(
    gesture: Gesture,
    opened: number,
  ): Promise<Remark | undefined> {
    const { editor } = this.session;
    const source = editor.text;
    const { edits, declared, refusal, location } = await editsOf(
      source,
      gesture,
    );
    const refuse = (message: string, location?: Location): Remark => ({
      message,
      isRefusal: true,
      location,
      source: editor.text,
    });
    // Offsets into a text that has changed since would corrupt it.
    if (source !== editor.text || opened !== this.session.opened.peek())
      return refuse("the text changed meanwhile, so nothing was drawn");
    if (refusal !== undefined) return refuse(refusal, location);
    if (!this.isAllowed(edits))
      return refuse(
        declared.length > 0
          ? `this exercise has no action ${quoted(declared)}, and its actions are locked`
          : "that would change a part of the text that this exercise locks",
      );
    if (edits.length > 0) editor.apply(edits);
    const message = `declared ${quoted(declared)} among the actions`;
    this.say(
      declared.length > 0
        ? { message, isRefusal: false, source: editor.text }
        : undefined,
    );
    return undefined;
  }

  /** Whether the editor's filters let all of it through. A part of a gesture would be no gesture. */
  private isAllowed(changes: Edit[]): boolean {
    const { state } = this.session.editor.view;
    const wanted = state.changes(changes).apply(state.doc);
    return state.update({ changes }).newDoc.eq(wanted);
  }
}

async function editsOf(
  source: string,
  gesture: Gesture,
): Promise<GestureEdits> {
  try {
    return await reader.call("gestureEdits", [source, gesture]);
  } catch (error) {
    const { message, kind } = error as Error & { kind?: string };
    const refusal =
      kind === "model" ? `mend the text first: ${message}` : message;
    return { edits: [], declared: [], refusal };
  }
}
