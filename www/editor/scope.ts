// Which component a place in the text speaks of, going by its look.
import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { Analysis, ComponentOutline } from "../engine/engine";
import { INDICES, NAME, VOCABULARY } from "./vocabulary";

const INDEXED_NAME = `${NAME.source}${INDICES.source}`;
const OWNER = new RegExp(`(${INDEXED_NAME})\\.$`, "u");
const LEADING_NAME = new RegExp(`^\\s*(${INDEXED_NAME})`, "u");
const NEARBY = 250;

/** The end of the line's text up to `position`. */
export function textBefore({ doc }: EditorState, position: number): string {
  const from = Math.max(doc.lineAt(position).from, position - NEARBY);
  return doc.sliceString(from, position);
}

/** The name that starts at `position`, with its indices. */
export function nameAt(state: EditorState, position: number): string {
  const text = state.sliceDoc(position, position + NEARBY);
  return LEADING_NAME.exec(text)?.[1] ?? "";
}

/** Where an index is computed, the first of the family stands for it. */
export function lookUp<Item extends { name: string }>(
  items: Item[],
  written: string,
): Item | undefined {
  const exact = written.normalize().replaceAll(" ", "");
  const family = `${exact.split("[")[0]}[`;
  return (
    items.find(({ name }) => name === exact) ??
    items.find(({ name }) => name.startsWith(family))
  );
}

/** What stands before the dot, if `position` is just after one as in `Diner[0].`. */
export function ownerBefore(
  state: EditorState,
  position: number,
): string | undefined {
  return OWNER.exec(textBefore(state, position))?.[1];
}

export function enclosingComponent(
  state: EditorState,
  position: number,
  { components }: Analysis,
): ComponentOutline | undefined {
  const cursor = syntaxTree(state).cursorAt(position, -1);
  if (cursor.type.isTop) cursor.childBefore(position);
  do {
    if (cursor.name !== "keyword") continue;
    const word = state.sliceDoc(cursor.from, cursor.to);
    if (word === "component")
      return lookUp(components, nameAt(state, cursor.to));
    if (word === "prop" || VOCABULARY.declarations.includes(word)) break;
  } while (cursor.prev());
  return undefined;
}
