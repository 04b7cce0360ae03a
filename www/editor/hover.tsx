// What an action captures and composes with, shown when the pointer rests on it.
import type { Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import type { ReadonlySignal } from "@preact/signals";
import { type JSX, render } from "preact";
import { type ActionRelations, type Model, reader } from "../engine/engine";

export function actionHover(
  model: ReadonlySignal<Model | undefined>,
): Extension {
  return hoverTooltip(async ({ state }, position) => {
    const [current, word] = [model.peek(), state.wordAt(position)];
    if (!current || !word) return null;
    const base = state.sliceDoc(word.from, word.to).normalize();
    const indices = /^(\[-?\d+\])*/.exec(
      state.sliceDoc(word.to, word.to + 40),
    )?.[0];
    const names = current.outline.actions.map(({ name }) => name);
    // Where the index is computed, the first action of the family stands for it.
    const name =
      names.find((name) => name === base + indices) ??
      names.find((name) => name.startsWith(`${base}[`));
    if (name === undefined) return null;
    const relations = await reader.call("describeAction", [
      current.source,
      name,
    ]);
    const dom = document.createElement("div");
    render(<Relations name={name} {...relations} />, dom);
    return {
      pos: word.from,
      end: word.to,
      above: true,
      create: () => ({ dom }),
    };
  });
}

function list(items: string[]): string {
  return items.slice(0, 12).join(", ") + (items.length > 12 ? ", …" : "");
}

function Relations(props: ActionRelations & { name: string }): JSX.Element {
  const partners = props.composes.map(
    ([other, both]) => `${other} (giving ${both})`,
  );
  if (props.otherGroups) partners.unshift("any action of another group");
  return (
    <dl class="action-hover">
      <dt>Action</dt>
      <dd>{props.name}</dd>
      <dt>Captures</dt>
      <dd>{list(props.captures) || "only itself"}</dd>
      <dt>Captured by</dt>
      <dd>{list(props.capturedBy) || "only itself"}</dd>
      <dt>Composes with</dt>
      <dd>{list(partners) || "only itself"}</dd>
    </dl>
  );
}
