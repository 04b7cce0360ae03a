// Completion of keywords and of the names that the model declares.
import type { Completion, CompletionSource } from "@codemirror/autocomplete";
import type { ReadonlySignal } from "@preact/signals";
import type { Analysis, Model } from "../engine/engine";
import {
  CONNECTIVES,
  CONTEXTUAL,
  DECLARATIONS,
  KEYWORDS,
  NAME,
  VALUES,
} from "./language";

const WORDS: Completion[] = [
  ...DECLARATIONS,
  ...KEYWORDS,
  ...VALUES,
  ...CONNECTIVES,
  ...CONTEXTUAL,
].map((label) => ({
  label,
  detail: "keyword",
  boost: -1,
}));

export function completions(
  model: ReadonlySignal<Model | undefined>,
): CompletionSource {
  return (context) => {
    // Not `matchBefore`, which drops the flag that Unicode classes need.
    const line = context.state.doc.lineAt(context.pos);
    const before = line.text.slice(
      Math.max(0, context.pos - line.from - 250),
      context.pos - line.from,
    );
    const word = new RegExp(`${NAME.source}$`, "u").exec(before)?.[0] ?? "";
    if (/#|\/\//.test(before) || (word === "" && !context.explicit))
      return null;
    const outline = model.peek()?.outline;
    const options = [...WORDS, ...(outline ? names(outline) : [])];
    // A finished word needs no list, which would take the Enter that ends its line.
    if (!context.explicit && options.some(({ label }) => label === word))
      return null;
    return { from: context.pos - word.length, options };
  };
}

function names({
  actions,
  components,
  systems,
  constants,
}: Analysis): Completion[] {
  const named = (items: { name: string }[], detail: string): Completion[] =>
    items.slice(0, 2000).map(({ name }) => ({ label: name, detail }));
  const states = components
    .slice(0, 50)
    .flatMap(({ name, states }) =>
      states
        .slice(0, 100)
        .map((label) => ({ label, detail: `state of ${name}` })),
    );
  return [
    ...named(actions, "action"),
    ...named(components, "component"),
    ...named(systems, "system"),
    ...named(constants, "constant"),
    ...states,
  ];
}
