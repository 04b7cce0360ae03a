// Colours and indentation. These go by the look of each word; the engine alone reads a model.
import { StreamLanguage, type StringStream } from "@codemirror/language";

export const DECLARATIONS =
  "semiring const actions component system check trace keep".split(" ");
export const KEYWORDS =
  "initial threshold loop for in if else with expect forall exists".split(" ");
export const VALUES = "true false best worst inf halt".split(" ");
export const CONNECTIVES = ["captures", "composable"];
export const CONTEXTUAL =
  "holds fails weighted fuzzy probabilistic boolean set product lex min max abs".split(
    " ",
  );
export const NAME = /[\p{XID_Start}_]\p{XID_Continue}*/u;

const LEADING_NAME = new RegExp(`^${NAME.source}`, "u");
const TEMPORAL = "X F G U R W GF FG".split(" ");

interface State {
  depth: number;
  /** The keyword of the declaration that we are in. */
  declaration: string;
  previous: string;
}

function wordStyle(word: string, state: State): string | null {
  if (DECLARATIONS.includes(word)) {
    state.declaration = word;
    return "keyword";
  }
  if (KEYWORDS.includes(word)) return "keyword";
  if (VALUES.includes(word)) return "atom";
  if ([...CONNECTIVES, "not", "and", "or"].includes(word))
    return "logicOperator";
  if (state.declaration === "semiring" || state.previous === "expect")
    return "atom";
  if (DECLARATIONS.includes(state.previous)) return "variableName.definition";
  return state.declaration === "check" && TEMPORAL.includes(word)
    ? "logicOperator"
    : null;
}

function style(stream: StringStream, state: State): string | null {
  if (stream.match(/^(#|\/\/).*/)) return "comment";
  if (stream.match(/^\d+(\.\d+)?/)) return "number";
  if (stream.match(/^(\^[wω]|\|=|<?[-=]>|[@*⋈⊨→])/)) return "operator";
  if (stream.match(LEADING_NAME)) return wordStyle(stream.current(), state);
  const symbol = stream.next() ?? "";
  if (symbol === "{") state.depth += 1;
  if (symbol === "}") state.depth = Math.max(0, state.depth - 1);
  return "!&|~¬∧∨□◇◊≻".includes(symbol) ? "logicOperator" : null;
}

export const language = StreamLanguage.define<State>({
  name: "sca",
  startState: () => ({ depth: 0, declaration: "", previous: "" }),
  token(stream, state) {
    if (stream.eatSpace()) return null;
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
