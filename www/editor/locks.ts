// Parts of the text that cannot change, be it by typing, by a quick fix or by drawing.
import {
  EditorState,
  type Extension,
  Prec,
  StateEffect,
  StateField,
  type Text,
} from "@codemirror/state";
import {
  Decoration,
  EditorView,
  showTooltip,
  type Tooltip,
} from "@codemirror/view";

interface Stretch {
  from: number;
  to: number;
}

/** The pieces of a text before, between and after its open stretches. */
export type Locks = readonly string[];

export function locksAround(text: string, open: Stretch[]): Locks {
  return [...open, { from: text.length }].map(({ from }, index) =>
    text.slice(open[index - 1]?.to ?? 0, from),
  );
}

/**
 * What is between the locked pieces, or `undefined` if the text lacks one. The pieces are found
 * anew in each text, so that no reset, undo or restored draft can make a lock slip.
 */
export function openStretches(
  text: string,
  locks: Locks,
): Stretch[] | undefined {
  const [first = "", ...rest] = locks;
  if (!text.startsWith(first)) return undefined;
  const open: Stretch[] = [];
  let from = first.length;
  for (const [index, piece] of rest.entries()) {
    const to =
      index === rest.length - 1
        ? text.length - piece.length
        : text.indexOf(piece, from);
    if (to < from || !text.startsWith(piece, to)) return undefined;
    open.push({ from, to });
    from = to + piece.length;
  }
  return from === text.length ? open : undefined;
}

const refused = StateEffect.define();

const OPEN_LINE = Decoration.line({ class: "cm-open" });

/** Refuses a change whole, since half of a gesture would leave a text that nobody meant. */
export function locking(locks: Locks, onRefuse: () => void): Extension {
  const openIn = (doc: Text): Stretch[] | undefined =>
    openStretches(doc.toString(), locks);
  return [
    EditorState.transactionFilter.of((transaction) => {
      if (!transaction.docChanged || openIn(transaction.newDoc))
        return transaction;
      onRefuse();
      return { effects: refused.of(null) };
    }),
    EditorView.decorations.compute(["doc"], ({ doc }) => {
      const starts = new Set<number>();
      for (const { from, to } of openIn(doc) ?? [])
        for (
          let line = doc.lineAt(from).number;
          line <= doc.lineAt(to).number;
          line += 1
        )
          starts.add(doc.line(line).from);
      return Decoration.set([...starts].map((start) => OPEN_LINE.range(start)));
    }),
    EditorView.theme({
      // The selection is drawn behind the lines, so this must let it through.
      ".cm-open": {
        background: "color-mix(in srgb, var(--accent-line) 14%, transparent)",
        boxShadow: "inset 2px 0 var(--accent)",
      },
    }),
  ];
}

/** From now on, a change that a lock or a read-only text refuses shows `reason` at the cursor. */
export function explainLocks(view: EditorView, reason: string): void {
  const create = (): { dom: HTMLElement } => {
    const dom = document.createElement("p");
    dom.className = "cm-locked";
    dom.setAttribute("role", "alert");
    dom.textContent = reason;
    return { dom };
  };
  const notice = StateField.define<Tooltip | null>({
    create: () => null,
    update(shown, { effects, docChanged, startState, newSelection }) {
      if (effects.some((effect) => effect.is(refused)))
        return shown ?? { pos: newSelection.main.head, above: true, create };
      return docChanged || !newSelection.eq(startState.selection)
        ? null
        : shown;
    },
    provide: (field) => showTooltip.from(field),
  });
  // CodeMirror makes no transaction for a read-only text, so the events must tell.
  const refuse = (): boolean => {
    if (view.state.readOnly) view.dispatch({ effects: refused.of(null) });
    return view.state.readOnly;
  };
  const extensions = [
    notice,
    Prec.highest(
      EditorView.domEventHandlers({
        beforeinput: refuse,
        paste: refuse,
        cut: () => void refuse(),
        keydown: ({ key }) =>
          ["Backspace", "Delete", "Enter"].includes(key) && refuse(),
      }),
    ),
    EditorView.theme({
      ".cm-locked": {
        padding: "0.3rem 0.6rem",
        fontFamily: "var(--sans)",
        pointerEvents: "none",
      },
      "&:not(.cm-focused) .cm-locked": { display: "none" },
    }),
  ];
  view.dispatch({ effects: StateEffect.appendConfig.of(extensions) });
}
