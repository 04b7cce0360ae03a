// The list of names and keywords that the engine offers at the cursor.
import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  moveCompletionSelection,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { type CompletionKind, reader } from "../engine/engine";

const BOOSTS: Record<CompletionKind, number> = {
  variable: 1,
  name: 0,
  keyword: -1,
};

async function offer(
  context: CompletionContext,
): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const followsDot = state.sliceDoc(pos - 1, pos) === ".";
  const isInWord = (state.wordAt(pos)?.from ?? pos) < pos;
  if (!explicit && !followsDot && !isInWord) return null;
  const job = new AbortController();
  context.addEventListener("abort", () => job.abort(), { onDocChange: true });
  const found = await reader
    .call("completions", [state.doc.toString(), pos], { signal: job.signal })
    .catch(() => undefined);
  if (!found) return null;
  const word = state.sliceDoc(found.from, pos);
  const isFinished = found.items.some(({ label }) => label === word);
  const isRange = state.sliceDoc(pos - 2, pos) === "..";
  if (!explicit && (isFinished || isRange)) return null;
  return {
    from: found.from,
    options: found.items.map(({ label, detail, kind }) => ({
      label,
      detail,
      boost: BOOSTS[kind],
    })),
  };
}

/** Without a list it does nothing, and Tab leaves the editor. */
function acceptChosenOrFirst(view: EditorView): boolean {
  return (
    acceptCompletion(view) ||
    (moveCompletionSelection(true)(view) && acceptCompletion(view))
  );
}

export const completion: Extension = [
  // Any word may be a new name, so Enter takes an offer only after the arrow keys have chosen it.
  // An offer starts with what was typed: `red` must not lead to `threshold`.
  autocompletion({
    override: [offer],
    selectOnOpen: false,
    filterStrict: true,
    icons: false,
  }),
  keymap.of([{ key: "Tab", run: acceptChosenOrFirst }]),
];
