// The editor's look, in the page's colours.
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const squiggle = (colour: string, style: string): Record<string, string> => ({
  backgroundImage: "none",
  textDecoration: `underline ${style} ${colour} 1.5px`,
  textUnderlineOffset: "3px",
  textDecorationSkipInk: "none",
});

export const theme: Extension = [
  EditorView.theme({
    "&": { height: "100%", fontSize: "0.75rem", color: "var(--ink)" },
    "&.cm-focused": {
      outline: "2px solid var(--accent-line)",
      outlineOffset: "-2px",
    },
    ".cm-scroller": {
      fontFamily: "var(--mono)",
      lineHeight: "1.25rem",
      fontVariantLigatures: "none",
    },
    ".cm-content": { padding: "0.75rem 0" },
    ".cm-content:focus-visible": { outline: "none" },
    ".cm-gutters": {
      background: "transparent",
      border: "none",
      color: "var(--muted)",
    },
    ".cm-lineNumbers .cm-gutterElement": {
      padding: "0 0.25rem 0 0.6rem",
      fontSize: "0.6875rem",
    },
    ".cm-activeLineGutter": { background: "transparent", color: "var(--ink)" },
    ".cm-cursor": { borderLeftColor: "var(--ink)" },
    ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground":
      {
        background: "var(--selection)",
      },
    "&.cm-focused .cm-matchingBracket": {
      background: "var(--selection)",
      outline: "1px solid var(--accent-line)",
    },
    ".cm-lintRange-error": squiggle("var(--fails)", "wavy"),
    ".cm-lintRange-warning": squiggle("var(--vacuous)", "dotted"),
    ".cm-tooltip, .cm-panels": {
      background: "var(--surface)",
      color: "var(--ink)",
    },
    ".cm-tooltip": {
      border: "1px solid var(--line-strong)",
      borderRadius: "8px",
      boxShadow: "var(--shadow)",
      maxWidth: "min(28rem, 90vw)",
      overflow: "hidden",
    },
    ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)" },
    ".cm-tooltip-autocomplete ul li[aria-selected]": {
      background: "var(--selection)",
      color: "var(--ink)",
    },
    ".cm-completionDetail": {
      color: "var(--muted)",
      fontFamily: "var(--sans)",
      fontStyle: "normal",
    },
    ".cm-diagnostic": { fontFamily: "var(--sans)", padding: "0.5rem 0.75rem" },
    ".cm-diagnosticAction": {
      display: "block",
      margin: "0.4rem 0 0",
      background: "var(--accent)",
      color: "var(--surface)",
    },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, class: "syntax-keyword" },
      { tag: tags.comment, class: "syntax-comment" },
      { tag: [tags.number, tags.atom], class: "syntax-value" },
      { tag: tags.logicOperator, class: "syntax-logic" },
      { tag: tags.operator, class: "syntax-operator" },
    ]),
  ),
];
