// Colours and indentation. These go by the look of each word; the engine alone reads a model.
import { StreamLanguage, type StringStream } from "@codemirror/language";
import { INDICES, NAME, VOCABULARY } from "./vocabulary";

const { declarations, keywords, values, connectives, contextual, operators } =
  VOCABULARY;

const LEADING_NAME = new RegExp(`^${NAME.source}`, "u");
const MEMBER_FOLLOWS = new RegExp(`^${INDICES.source}\\.(?!\\.)`, "u");
const DEFINITION_FOLLOWS = new RegExp(
  `^\\s+${NAME.source}${INDICES.source}\\s*=`,
  "u",
);
/** `A`, `E`, and the runs of operators that start with one, such as `AGEF`. */
const PATH_OPERATOR = /^[AE][AEXFG]*$/;
/** In a component, a location or an action comes after these. */
const BEFORE_A_NAME = /^(->|→|initial|loop|[:,+])$/;
/** How much of a line is looked at after a word, so that a very long line stays quick. */
const LOOKAHEAD = 200;

interface State {
  depth: number;
  /** The keyword of the declaration that we are in. */
  declaration: string;
  inFormula: boolean;
  previous: string;
  /** The actions declared so far that are spelt like a special word. */
  lookalikes: string[];
}

function declare(word: string, state: State): string {
  state.declaration = word;
  state.inFormula = false;
  return "keyword";
}

function contextualStyle(
  word: string,
  rest: string,
  state: State,
): string | null {
  const { declaration, previous } = state;
  const keywordIf = (isSpecial: boolean): string | null =>
    isSpecial && declaration === "component" ? "keyword" : null;
  switch (word) {
    case "prop":
      return DEFINITION_FOLLOWS.test(rest) ? declare(word, state) : null;
    case "var":
    case "when":
    case "do":
      return keywordIf(
        !BEFORE_A_NAME.test(previous) && !/^\s*(->|→|\[)/.test(rest),
      );
    case "others":
      return keywordIf(previous === "loop" && !state.lookalikes.includes(word));
    case "bool":
      return keywordIf(previous === ":" && /^\s*:?=/.test(rest));
  }
  if (declaration === "semiring") return /^\s*:/.test(rest) ? null : "atom";
  if (previous === "expect") return "atom";
  return rest.startsWith("(") ? "keyword" : null;
}

function isOperator(word: string, rest: string, state: State): boolean {
  if (!PATH_OPERATOR.test(word)) return operators.includes(word);
  const next = rest.trimStart();
  const name = LEADING_NAME.exec(next)?.[0];
  if (name !== undefined)
    return (
      MEMBER_FOLLOWS.test(next.slice(name.length)) ||
      !(declarations.includes(name) || /^([URW]|and|or|expect)$/.test(name))
    );
  if (/^(\[\]|<>|!(?!=)|[(~¬□◇◊≻⊤⊥\d])/.test(next)) return true;
  // A bracket may hold an index, and the next line may hold anything.
  return /^(\[|#|\/\/|$)/.test(next) && !state.lookalikes.includes(word);
}

function wordStyle(word: string, rest: string, state: State): string | null {
  if (declarations.includes(word)) return declare(word, state);
  if (keywords.includes(word)) return "keyword";
  if (values.includes(word)) return "atom";
  if (connectives.includes(word)) return "logicOperator";
  if (state.previous === "." || MEMBER_FOLLOWS.test(rest)) return null;
  if (state.previous === state.declaration && state.previous !== "semiring")
    return "variableName.definition";
  const isContextual = contextual.includes(word);
  if (
    state.declaration === "actions" &&
    (isContextual || PATH_OPERATOR.test(word)) &&
    !state.lookalikes.includes(word)
  )
    state.lookalikes = [...state.lookalikes, word];
  if (isContextual) return contextualStyle(word, rest, state);
  return state.inFormula && isOperator(word, rest, state)
    ? "logicOperator"
    : null;
}

function style(stream: StringStream, state: State): string | null {
  if (stream.match(/^\d+(\.\d+)?/)) return "number";
  if (stream.match("..")) return null;
  if (stream.match(/^(\|=|⊨)/)) {
    state.inFormula = true;
    return "operator";
  }
  if (stream.match(/^(\^[wω]|<?[-=]>|[@*⋈→])/)) return "operator";
  if (stream.match(/^(\[\]|<>)/)) return "logicOperator";
  if (stream.match("!=")) return null;
  if (stream.match(LEADING_NAME)) {
    const rest = stream.string.slice(stream.pos, stream.pos + LOOKAHEAD);
    return wordStyle(stream.current(), rest, state);
  }
  const symbol = stream.next() ?? "";
  if (symbol === "{") state.depth += 1;
  if (symbol === "}") state.depth = Math.max(0, state.depth - 1);
  if (symbol === "=" && state.declaration === "prop") state.inFormula = true;
  return "!&|~¬∧∨□◇◊≻".includes(symbol) ? "logicOperator" : null;
}

export const language = StreamLanguage.define<State>({
  name: "sca",
  startState: () => ({
    depth: 0,
    declaration: "",
    inFormula: false,
    previous: "\n",
    lookalikes: [],
  }),
  token(stream, state) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^(#|\/\/).*/)) return "comment";
    const found = style(stream, state);
    state.previous = stream.current();
    return found;
  },
  indent: (state, rest, context) =>
    Math.max(0, state.depth - (rest.startsWith("}") ? 1 : 0)) * context.unit,
  languageData: {
    commentTokens: { line: "#" },
    closeBrackets: { brackets: ["(", "[", "{"] },
    indentOnInput: /^\s*\}$/,
  },
});
