// What a name or an operator stands for, shown when the pointer rests on it.
import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension, SelectionRange } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import type { ReadonlySignal } from "@preact/signals";
import { Fragment, render } from "preact";
import {
  type Analysis,
  type ComponentOutline,
  type Model,
  reader,
} from "../engine/engine";
import { type Fact, keywordFacts, operatorFacts } from "./meanings";
import {
  enclosingComponent,
  lookUp,
  nameAt,
  ownerBefore,
  textBefore,
} from "./scope";

const MAX_LISTED = 12;
const MAX_FORMULA_CHARACTERS = 400;

export function hovers(model: ReadonlySignal<Model | undefined>): Extension {
  return hoverTooltip(async ({ state }, position) => {
    const word = state.wordAt(position);
    const facts = word ? await factsOf(state, word, model.peek()) : [];
    if (!word || facts.length === 0) return null;
    const dom = document.createElement("div");
    render(
      <dl class="hover-facts">
        {facts.map(([term, fact], index) => (
          <Fragment key={index}>
            <dt>{term}</dt>
            <dd>{fact}</dd>
          </Fragment>
        ))}
      </dl>,
      dom,
    );
    return {
      pos: word.from,
      end: word.to,
      above: true,
      create: () => ({ dom }),
    };
  });
}

async function factsOf(
  state: EditorState,
  { from, to }: SelectionRange,
  model: Model | undefined,
): Promise<Fact[]> {
  const [word, before] = [state.sliceDoc(from, to), textBefore(state, from)];
  const style = syntaxTree(state).resolveInner(from, 1).name;
  if (style === "logicOperator")
    return operatorFacts(word, state.sliceDoc(to, to + 2));
  if (style === "keyword" || style === "atom")
    return keywordFacts(word, before);
  if (!model) return [];

  const { outline } = model;
  const name = nameAt(state, from);
  const owner = ownerBefore(state, from);
  if (owner !== undefined)
    return memberFacts(lookUp(outline.components, owner), name);
  // An action may share its name with a component, or with a location or a variable.
  const end = from + name.length;
  const isComponent =
    /^(\.(?!\.)|\s*(\|=|⊨))/.test(state.sliceDoc(end, end + 10)) ||
    /\b(component\s+|system\s[^{};|]*)$/.test(before);
  const isLabel = /(:|\bloop)(\s*[^\s,+]+\s*[,+])*\s*$/.test(before);
  const declared = declarationFacts(outline, name);
  if (isComponent && declared.length > 0) return declared;
  const own = memberFacts(enclosingComponent(state, from, outline), name);
  if (!isLabel && own.length > 0) return own;
  const action = lookUp(outline.actions, name);
  if (action) return actionFacts(model.source, action.name);
  return own.length > 0 ? own : declared;
}

function list(items: string[]): string {
  const more = items.length > MAX_LISTED ? ", …" : "";
  return items.slice(0, MAX_LISTED).join(", ") + more;
}

function memberFacts(
  component: ComponentOutline | undefined,
  written: string,
): Fact[] {
  if (!component) return [];
  const { name, variables, locations } = component;
  const variable = lookUp(variables, written);
  if (variable)
    return [
      ["Variable", `${variable.name}, of ${name}`],
      ["Range", variable.range],
    ];
  const location = lookUp(
    locations.map((name) => ({ name })),
    written,
  );
  return location ? [["Location", `${location.name}, of ${name}`]] : [];
}

function componentFacts(component: ComponentOutline): Fact[] {
  const { name, threshold, stateCount, locations, variables } = component;
  const atLeast = component.isOnDemand ? "at least " : "";
  const facts: Fact[] = [
    ["Component", name],
    ["Threshold", threshold],
    ["Locations", list(locations)],
    [
      "Variables",
      list(variables.map(({ name, range }) => `${name}: ${range}`)),
    ],
    ["States", atLeast + stateCount.toLocaleString("en")],
  ];
  return facts.filter(([, fact]) => fact !== "");
}

function declarationFacts(outline: Analysis, written: string): Fact[] {
  const component = lookUp(outline.components, written);
  if (component) return componentFacts(component);
  const system = lookUp(outline.systems, written);
  if (system)
    return [
      ["System", system.name],
      ["Components", list(system.components)],
      ["Threshold", system.threshold],
    ];
  const prop = lookUp(outline.props, written);
  if (prop) {
    const more = prop.formula.length > MAX_FORMULA_CHARACTERS ? "…" : "";
    return [
      ["Prop", prop.name],
      ["Formula", prop.formula.slice(0, MAX_FORMULA_CHARACTERS) + more],
    ];
  }
  const constant = lookUp(outline.constants, written);
  return constant ? [["Constant", `${constant.name} = ${constant.value}`]] : [];
}

async function actionFacts(source: string, name: string): Promise<Fact[]> {
  const { captures, capturedBy, composes, otherGroups } = await reader.call(
    "describeAction",
    [source, name],
  );
  const partners = composes.map(([other, both]) => `${other} (giving ${both})`);
  if (otherGroups) partners.unshift("any action of another group");
  return [
    ["Action", name],
    ["Captures", list(captures) || "only itself"],
    ["Captured by", list(capturedBy) || "only itself"],
    ["Composes with", list(partners) || "only itself"],
  ];
}
