// Brackets that close themselves, without leaving a second one to those who close them too.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

const OPENERS: Record<string, string> = { ")": "(", "]": "[", "}": "{" };
const COMMENTS = /(#|\/\/).*/g;

function isInComment(state: EditorState, position: number): boolean {
  const before = state.sliceDoc(state.doc.lineAt(position).from, position);
  return before.search(COMMENTS) >= 0;
}

function lacksCloser(state: EditorState, closer: string): boolean {
  const code = state.doc.toString().replace(COMMENTS, "");
  return code.split(OPENERS[closer] ?? "").length > code.split(closer).length;
}

/**
 * A typed closer steps over the same one if only blanks lie between, and no bracket is left open.
 * CodeMirror does that only while the cursor stays on the line of the opener.
 */
const stepOverCloser = EditorView.inputHandler.of((view, from, to, typed) => {
  const { state } = view;
  if (!Object.hasOwn(OPENERS, typed) || from !== to) return false;
  const line = state.doc.lineAt(from);
  const before = state.sliceDoc(line.from, from);
  const after = state.sliceDoc(from);
  const closerAt = from + after.length - after.trimStart().length;
  const isThere = state.sliceDoc(closerAt, closerAt + 1) === typed;
  if (!isThere || isInComment(state, from) || lacksCloser(state, typed))
    return false;
  // The closer goes where it was typed. One that starts a line keeps its own indentation.
  const closerLine = state.doc.lineAt(closerAt);
  const blanks =
    before.trim() === "" && closerLine.number > line.number
      ? { from: line.from, to: closerLine.from }
      : { from, to: closerAt };
  view.dispatch({
    changes: blanks,
    selection: { anchor: closerAt + 1 - (blanks.to - blanks.from) },
    userEvent: "input.type",
    scrollIntoView: true,
  });
  return true;
});

/** In a comment nothing closes itself, since Enter would push the closer out into the code. */
const noneInComments = EditorState.languageData.of((state, position) =>
  isInComment(state, position) ? [{ closeBrackets: { brackets: [] } }] : [],
);

export const brackets: Extension = [
  Prec.high(noneInComments),
  stepOverCloser,
  closeBrackets(),
  keymap.of(closeBracketsKeymap),
];
