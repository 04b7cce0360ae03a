// What a name or an operator stands for, shown when the pointer rests on it.
import { hoverTooltip } from "@codemirror/view";
import { Fragment, render } from "preact";
import { reader } from "../engine/engine";

export const hover = hoverTooltip(async ({ state }, position) => {
  if (!state.wordAt(position)) return null;
  const found = await reader
    .call("hover", [state.doc.toString(), position])
    .catch(() => null);
  if (!found) return null;
  const dom = document.createElement("div");
  render(
    <dl class="hover-facts">
      {found.facts.map(([term, fact], index) => (
        <Fragment key={index}>
          <dt>{term}</dt>
          <dd>{fact}</dd>
        </Fragment>
      ))}
    </dl>,
    dom,
  );
  const { from, to } = found.location;
  return { pos: from, end: to, above: true, create: () => ({ dom }) };
});
