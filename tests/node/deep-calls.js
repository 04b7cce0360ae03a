// Run as a program, this puts each deep model through the engine's functions and prints the outcomes.
import * as engine from "../../package/node.js";
import { DEEP_MODELS } from "./deep-models.js";

const verdictWith =
  (options) =>
  ({ source }) =>
    engine.check(source, options)[0].verdict;
const exportAs =
  (format, name) =>
  ({ source }) =>
    engine.exportModel(source, name, format);

const VERDICTS = {
  explicit: verdictWith({ engine: "explicit", explain: true }),
  symbolic: verdictWith({ engine: "symbolic" }),
};

const OTHER_CALLS = {
  compose: ({ source }) => engine.compose(source, "Main"),
  count: ({ source }) =>
    engine.compose(source, "Main", { engine: "symbolic", graph: false }),
  diagnose: ({ source, word = "(a)^w" }) =>
    engine.diagnose(source, "Main", word),
  sweep: ({ source }) => engine.sweep(source, "main"),
  repair: ({ source }) => engine.repair(source, "Main"),
  lift: ({ source }) => engine.lift(source, "main"),
  agent: ({ source }) =>
    new engine.Agent(source, "Main", source.split("|=")[1]).step(),
  automaton: ({ source }) => engine.violationAutomaton(source, "main"),
  draw: ({ source }) => engine.draw(source, "Main", {}),
  dot: exportAs("dot", "Main"),
  tikz: exportAs("tikz", "Main"),
  hoa: exportAs("hoa", "main"),
  promela: exportAs("promela", "main"),
  maude: exportAs("maude", "main"),
};

/** A call may be refused, as an export of `AG EF` is. An overflow is no refusal, and ends the program. */
function isAnswered(call, model) {
  try {
    call(model);
    return true;
  } catch (error) {
    if (["request", "limit"].includes(error.kind)) return false;
    throw error;
  }
}

const [verdicts, answered] = [{}, new Set()];
for (const model of DEEP_MODELS) {
  console.error(model.name);
  verdicts[model.name] = Object.values(VERDICTS).map((call) => call(model));
  for (const [name, call] of Object.entries(OTHER_CALLS))
    if (isAnswered(call, model)) answered.add(name);
}
const neverAnswered = Object.keys(OTHER_CALLS).filter(
  (name) => !answered.has(name),
);
console.log(JSON.stringify({ verdicts, neverAnswered }));
