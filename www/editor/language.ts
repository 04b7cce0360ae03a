// Indentation, and the colours that a token has wherever it stands. `highlights.ts` has the others.
import { StreamLanguage, type StringStream } from "@codemirror/language";
import words from "../../pkg/vocabulary.json";
import type { Vocabulary } from "../engine/engine";

const { declarations, keywords, values, connectives }: Vocabulary = words;

const RESERVED = new Map([
  ...[...declarations, ...keywords].map((word) => [word, "keyword"] as const),
  ...values.map((word) => [word, "atom"] as const),
  ...connectives.map((word) => [word, "logicOperator"] as const),
]);

/** The first that matches counts. */
const TOKENS: [RegExp, string | null][] = [
  [/^(#|\/\/).*/, "comment"],
  [/^\d+(\.\d+)?/, "number"],
  [/^(\|=|\^[wω]|<?[-=]>|[@*⋈→⊨])/, "operator"],
  [/^!=/, null],
  [/^(\[\]|<>|[!&|~¬∧∨□◇◊≻])/, "logicOperator"],
];

interface State {
  /** How many braces are open. */
  depth: number;
}

function token(stream: StringStream, state: State): string | null {
  if (stream.eatSpace()) return null;
  if (stream.match(/^[\p{XID_Start}_]\p{XID_Continue}*/u))
    return RESERVED.get(stream.current()) ?? null;
  for (const [pattern, style] of TOKENS)
    if (stream.match(pattern)) return style;
  const symbol = stream.next();
  if (symbol === "{") state.depth += 1;
  if (symbol === "}") state.depth = Math.max(0, state.depth - 1);
  return null;
}

export const language = StreamLanguage.define<State>({
  name: "sca",
  startState: () => ({ depth: 0 }),
  token,
  indent: (state, rest, context) =>
    Math.max(0, state.depth - (rest.startsWith("}") ? 1 : 0)) * context.unit,
  languageData: {
    commentTokens: { line: "#" },
    closeBrackets: { brackets: ["(", "[", "{"] },
    indentOnInput: /^\s*\}$/,
  },
});
