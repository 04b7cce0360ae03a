// The text of an exercise's field. A browser's own undo history would forget it at a Reset.
import { batch, computed, type Signal, signal } from "@preact/signals";

/** Keys that follow each other sooner than this are undone together. */
const TYPING_PAUSE_MS = 500;

export class Field {
  readonly text: Signal<string>;
  private readonly past = signal<string[]>([]);
  private readonly future = signal<string[]>([]);
  private typedAt = -Infinity;

  readonly canUndo = computed(() => this.past.value.length > 0);
  readonly canRedo = computed(() => this.future.value.length > 0);

  constructor(text: string) {
    this.text = signal(text);
  }

  type(text: string): void {
    const now = performance.now();
    if (now - this.typedAt < TYPING_PAUSE_MS) this.text.value = text;
    else this.replace(text);
    this.typedAt = now;
  }

  replace(text: string): void {
    if (text === this.text.peek()) return;
    batch(() => {
      this.future.value = [text];
      this.redo();
    });
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private travel(from: Signal<string[]>, to: Signal<string[]>): void {
    const [text, ...rest] = from.peek();
    if (text === undefined) return;
    this.typedAt = -Infinity;
    batch(() => {
      from.value = rest;
      to.value = [this.text.peek(), ...to.peek()];
      this.text.value = text;
    });
  }
}
