// The engine's diagnostics as CodeMirror's underlines.
import type { Action, Diagnostic as Underline } from "@codemirror/lint";
import type { EditorState } from "@codemirror/state";
import type { Diagnostic, Edit } from "../engine/engine";

export function underlines(
  diagnostics: Diagnostic[],
  state: EditorState,
): Underline[] {
  return diagnostics.map(({ from, to, severity, message, help, fix }) => ({
    from,
    to,
    severity,
    message: help ? `${message}\n${help}` : message,
    actions: fix && !state.readOnly ? [fixAction(fix, state)] : [],
  }));
}

export function fixLabel({ insert }: Edit): string {
  return insert === ""
    ? "Remove it"
    : `Write ${insert.trim().replace(/;$/, "")}`;
}

function fixAction(fix: Edit, state: EditorState): Action {
  return {
    name: fixLabel(fix),
    apply(view) {
      if (view.state.doc === state.doc) view.dispatch({ changes: fix });
    },
  };
}
