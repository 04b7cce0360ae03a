// Completion of keywords and of the names that the model declares.
import type { Completion, CompletionSource } from "@codemirror/autocomplete";
import type { EditorState } from "@codemirror/state";
import type { ReadonlySignal } from "@preact/signals";
import type { Analysis, ComponentOutline, Model } from "../engine/engine";
import { enclosingComponent, lookUp, ownerBefore, textBefore } from "./scope";
import { NAME, VOCABULARY } from "./vocabulary";

const TRAILING_NAME = new RegExp(`${NAME.source}$`, "u");
const WORDS: Completion[] = Object.entries(VOCABULARY).flatMap(
  ([kind, words]: [string, string[]]) =>
    words.map((label) => ({
      label,
      detail: kind === "operators" ? "operator" : "keyword",
      boost: -1,
    })),
);

export function completions(
  model: ReadonlySignal<Model | undefined>,
): CompletionSource {
  return ({ state, pos, explicit }) => {
    // Not `matchBefore`, which drops the flag that Unicode classes need.
    const before = textBefore(state, pos);
    if (/#|\/\//.test(before)) return null;
    const word = TRAILING_NAME.exec(before)?.[0] ?? "";
    const from = pos - word.length;
    const owner = ownerBefore(state, from);
    if (word === "" && owner === undefined && !explicit) return null;
    const outline = model.peek()?.outline;
    const options =
      owner === undefined
        ? [...WORDS, ...(outline ? names(outline, state, from) : [])]
        : members(lookUp(outline?.components ?? [], owner));
    // A finished word needs no list, which would take the Enter that ends its line.
    if (!explicit && options.some(({ label }) => label === word)) return null;
    return { from, options };
  };
}

function variablesOf(component: ComponentOutline | undefined): Completion[] {
  return (component?.variables ?? []).map(({ name, range }) => ({
    label: name,
    detail: `variable, ${range}`,
    boost: 1,
  }));
}

function locationsOf({ name, locations }: ComponentOutline): Completion[] {
  return locations.map((label) => ({ label, detail: `location of ${name}` }));
}

function members(component: ComponentOutline | undefined): Completion[] {
  return component
    ? [...variablesOf(component), ...locationsOf(component)]
    : [];
}

function names(
  outline: Analysis,
  state: EditorState,
  position: number,
): Completion[] {
  const { actions, components, systems, constants, props } = outline;
  const named = (items: { name: string }[], detail: string): Completion[] =>
    items.slice(0, 2000).map(({ name }) => ({ label: name, detail }));
  const own = enclosingComponent(state, position, outline);
  return [
    ...named(actions, "action"),
    ...named(components, "component"),
    ...named(systems, "system"),
    ...named(constants, "constant"),
    ...named(props, "prop"),
    ...(own
      ? members(own)
      : components
          .slice(0, 50)
          .flatMap((component) => locationsOf(component).slice(0, 100))),
  ];
}
