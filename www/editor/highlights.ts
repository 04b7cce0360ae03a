// Colours for the words that only the engine can tell from names, such as `when` and `E`.
import { StateEffect } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { type HighlightStyle, reader } from "../engine/engine";

/** Each question reads the text, so it waits for a pause in typing or scrolling. */
const PAUSE_MS = 120;

const MARKS: Record<HighlightStyle, Decoration> = {
  keyword: Decoration.mark({ class: "syntax-keyword" }),
  value: Decoration.mark({ class: "syntax-value" }),
  operator: Decoration.mark({ class: "syntax-logic" }),
  declaration: Decoration.mark({ class: "syntax-name" }),
};

const answered = StateEffect.define<DecorationSet>();

class Highlighter {
  marks = Decoration.none;
  private timer: ReturnType<typeof setTimeout>;
  /** Ends the questions about a text that has since changed. */
  private questions = new AbortController();

  constructor(private readonly view: EditorView) {
    this.timer = setTimeout(() => this.ask());
  }

  update({ changes, docChanged, viewportChanged, transactions }: ViewUpdate) {
    this.marks = this.marks.map(changes);
    for (const effect of transactions.flatMap(({ effects }) => effects))
      if (effect.is(answered)) this.marks = effect.value;
    if (docChanged) {
      this.questions.abort();
      this.questions = new AbortController();
    }
    if (docChanged || viewportChanged) {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.ask(), PAUSE_MS);
    }
  }

  destroy(): void {
    clearTimeout(this.timer);
    this.questions.abort();
  }

  private async ask(): Promise<void> {
    const { state, viewport } = this.view;
    const { signal } = this.questions;
    const source = state.doc.toString();
    const found = await reader
      .call("highlights", [source, viewport.from, viewport.to], { signal })
      // The session reports an engine that fails, and the text is legible without these colours.
      .catch(() => undefined);
    if (!found || signal.aborted) return;
    const marks = found.map(({ from, to, style }) =>
      MARKS[style].range(from, to),
    );
    this.view.dispatch({ effects: answered.of(Decoration.set(marks)) });
  }
}

export const highlights = ViewPlugin.fromClass(Highlighter, {
  decorations: ({ marks }) => marks,
});
