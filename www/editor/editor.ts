// The CodeMirror editor, which holds the text and its undo history.
import {
  defaultKeymap,
  history,
  historyKeymap,
  isolateHistory,
  redo,
  redoDepth,
  undo,
  undoDepth,
} from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { diagnosticCount, lintKeymap, setDiagnostics } from "@codemirror/lint";
import {
  type ChangeSet,
  Compartment,
  EditorSelection,
  EditorState,
  type Extension,
  type StateCommand,
  Transaction,
} from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { batch, signal } from "@preact/signals";
import type { Diagnostic, Edit } from "../engine/engine";
import { brackets } from "./brackets";
import { completion } from "./completion";
import { underlines } from "./diagnostics";
import { highlights } from "./highlights";
import { hover } from "./hover";
import { keepsCursorInView } from "./keep-cursor";
import { language } from "./language";
import { type Locks, locking, openStretches } from "./locks";
import { movedEdits } from "./moved-edits";
import { strictStyles } from "./strict-styles";
import { theme } from "./theme";

interface Options {
  readOnly: boolean;
  locks: Locks | undefined;
  onEdit(text: string, typed: boolean): void;
  /** Takes back a change that is not in the text yet. Returns whether that is all there is to undo. */
  undoPending(): boolean;
}

/** The changes of the text from some moment on. */
export interface ChangeWatch {
  /** Edits of the text of that moment, as edits of the present one. See `movedEdits`. */
  moved(edits: Edit[]): Edit[] | undefined;
  stop(): void;
}

export class Editor {
  readonly view = new EditorView();
  /** Called when a line is to be shown, for a page on which the editor can be hidden. */
  onReveal: (() => void) | undefined;
  /** Whether the last change was refused, for touching what is locked. */
  readonly isRefused = signal(false);
  readonly canUndo = signal(false);
  readonly canRedo = signal(false);
  private readonly access = new Compartment();
  private readonly watchers = new Set<(changes: ChangeSet) => void>();
  private gesture = { identity: {}, time: 0 };

  constructor(private readonly options: Options) {}

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Replaces the text and forgets the history. */
  open(text: string): void {
    const { locks } = this.options;
    const [first] = (locks && openStretches(text, locks)) ?? [];
    this.view.setState(
      EditorState.create({
        doc: text,
        selection: { anchor: first?.from ?? 0 },
        extensions: this.extensions(),
      }),
    );
    this.view.scrollDOM.scrollTop = 0;
    this.noteHistory();
  }

  undo(): void {
    if (!this.options.undoPending()) this.travel(undo);
  }

  redo(): void {
    this.travel(redo);
  }

  watchChanges(): ChangeWatch {
    let all = this.view.state.changes();
    const watcher = (changes: ChangeSet): void => {
      all = all.compose(changes);
    };
    this.watchers.add(watcher);
    return {
      moved: (edits) => movedEdits(edits, all),
      stop: () => this.watchers.delete(watcher),
    };
  }

  isLastGesture(gesture: object): boolean {
    return gesture === this.gesture.identity;
  }

  /** Edits with the same `gesture` as the last make one undo step with it. */
  apply(edits: Edit[], gesture: object = {}): void {
    const isNew = gesture !== this.gesture.identity;
    if (isNew) this.gesture = { identity: gesture, time: Date.now() };
    // The history joins adjacent changes that are close in time, so a gesture keeps its first.
    const annotations = [
      Transaction.time.of(this.gesture.time),
      ...(isNew ? [isolateHistory.of("before")] : []),
    ];
    this.view.dispatch({ changes: edits, annotations });
  }

  rewrite(text: string): void {
    const { doc } = this.view.state;
    if (!doc.eq(this.view.state.toText(text)))
      this.apply([{ from: 0, to: doc.length, insert: text }]);
  }

  append(line: string): void {
    const end = this.view.state.doc.length;
    const insert = `${this.text.endsWith("\n") ? "" : "\n"}${line}\n`;
    this.apply([{ from: end, to: end, insert }]);
    this.view.dispatch({
      effects: EditorView.scrollIntoView(end + insert.length),
    });
  }

  reveal({ from, to }: { from: number; to: number }): void {
    const end = this.view.state.doc.length;
    const range = EditorSelection.range(Math.min(from, end), Math.min(to, end));
    this.onReveal?.();
    this.view.dispatch({
      selection: range,
      effects: EditorView.scrollIntoView(range, { y: "center" }),
    });
    requestAnimationFrame(() => this.view.focus());
  }

  /** Scrolls the editor, and not the page around it, to the cursor. */
  scrollToCursor(): void {
    this.view.requestMeasure({
      read: (view) => view.lineBlockAt(view.state.selection.main.head),
      write: ({ top, bottom }, { scrollDOM }) => {
        if (bottom > scrollDOM.clientHeight / 2) scrollDOM.scrollTop = top;
      },
    });
  }

  showDiagnostics(diagnostics: Diagnostic[]): void {
    const { state } = this.view;
    // Each update makes the browser lay the page out.
    if (diagnostics.length === 0 && diagnosticCount(state) === 0) return;
    const shown = underlines(diagnostics, state);
    // This may be called from within an update, where CodeMirror allows no other.
    queueMicrotask(() => {
      if (this.view.state.doc === state.doc)
        this.view.dispatch(setDiagnostics(this.view.state, shown));
    });
  }

  /** CodeMirror will not undo in a text that is closed to typing, but sliders change such a text too. */
  private travel(command: StateCommand): void {
    const { state } = this.view;
    const access = this.access.get(state) ?? [];
    this.view.dispatch({ effects: this.access.reconfigure([]) });
    command(this.view);
    this.view.dispatch({ effects: this.access.reconfigure(access) });
  }

  private noteHistory(): void {
    this.canUndo.value = undoDepth(this.view.state) > 0;
    this.canRedo.value = redoDepth(this.view.state) > 0;
  }

  private extensions(): Extension {
    const { readOnly, locks, onEdit } = this.options;
    return [
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      drawSelection(),
      history(),
      bracketMatching(),
      brackets,
      indentOnInput(),
      language,
      highlights,
      theme,
      strictStyles,
      keepsCursorInView,
      completion,
      hover,
      keymap.of([
        {
          key: "Mod-z",
          run: () => {
            this.undo();
            return true;
          },
        },
        ...defaultKeymap,
        ...historyKeymap,
        ...lintKeymap,
      ]),
      this.access.of(EditorState.readOnly.of(readOnly)),
      locks
        ? locking(locks, () => {
            this.isRefused.value = true;
          })
        : [],
      EditorState.tabSize.of(2),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Model", tabindex: "0" }),
      EditorView.updateListener.of(
        ({ changes, docChanged, state, transactions }) => {
          const typed = transactions.some(
            (change) =>
              change.isUserEvent("input") || change.isUserEvent("delete"),
          );
          if (!docChanged) return;
          for (const watcher of this.watchers) watcher(changes);
          batch(() => {
            this.isRefused.value = false;
            this.noteHistory();
            onEdit(state.doc.toString(), typed);
          });
        },
      ),
    ];
  }
}
