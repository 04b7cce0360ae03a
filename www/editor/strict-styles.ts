// Keeps the editor within a Content-Security-Policy that allows no inline styles.
import type { Extension, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { StyleModule } from "style-mod";

// CodeMirror would add a <style> element, but given a root without a head
// it uses a constructed style sheet instead.
if ("adoptedStyleSheets" in Document.prototype) {
  const mount = StyleModule.mount;
  const headless = {
    ownerDocument: document,
    get adoptedStyleSheets(): CSSStyleSheet[] {
      return document.adoptedStyleSheets;
    },
    set adoptedStyleSheets(sheets: CSSStyleSheet[]) {
      document.adoptedStyleSheets = sheets;
    },
  };
  StyleModule.mount = (_root, modules) =>
    mount(headless as unknown as ShadowRoot, modules);
}

/** Typing over a selection, Chromium would wrap the new text in the inline style of the old. */
export const strictStyles: Extension = EditorView.domEventHandlers({
  beforeinput({ inputType, data, isComposing }, view) {
    const { state } = view;
    const { from, to } = state.selection.main;
    if (
      inputType !== "insertText" ||
      data === null ||
      isComposing ||
      from === to ||
      state.readOnly
    )
      return false;
    const insert = (): Transaction =>
      state.update(state.replaceSelection(data), {
        userEvent: "input.type",
        scrollIntoView: true,
      });
    if (
      !state
        .facet(EditorView.inputHandler)
        .some((handle) => handle(view, from, to, data, insert))
    )
      view.dispatch(insert());
    return true;
  },
});
