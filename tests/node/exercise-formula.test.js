// Comparing a student's formula with the teacher's by meaning.
import { expect, test } from "vitest";
import { check, mark } from "../../package/node.js";
import { picker } from "./picker.js";

const MODEL = `actions { go, stop, wait }
component Car {
  initial home
  var fuel: 0..3 = 3
  home -> away: go when fuel > 1 do fuel = fuel - 1
  away -> home: stop
  loop wait
}
prop empty = Car.fuel == 0
`;
const compare = (solution, answer, model = MODEL, options = {}) =>
  mark(
    `#? exercise: formula\n#? task: Say it.\n#? solution: ${solution}\n${model}`,
    `#? answer: ${answer}`,
    options,
  );

test.each([
  ["G (go -> X !go)", "!F (go & X go)", "right"],
  ["G (go -> X !go)", "G (go -> X (stop | wait))", "right"],
  ["G (go -> X !go)", "AG (go -> X !go)", "right"],
  ["G (go -> X !go)", "G !go", "tooStrong"],
  ["G (go -> X !go)", "go -> X !go", "tooWeak"],
  ["G (go -> X !go)", "G F stop", "neither"],
  // The model's own behaviors cannot tell these apart.
  ["G (go -> X !go)", "true", "tooWeak"],
  ["G !empty", "true", "tooWeak"],
  ["G !empty", "G Car.fuel >= 1", "right"],
  ["G !empty", "G Car.fuel > 1", "tooStrong"],
  ["G Car.fuel == 3", "G Car.fuel >= 3", "right"],
  ["G F Car.home", "G F !Car.away", "right"],
  ["go U stop", "go W stop", "tooWeak"],
  ["G captures go", "captures G go", "right"],
  ["AG EF Car.home", "!EF AG Car.away", "right"],
  ["AG EF Car.home", "AG (Car.away -> EF Car.home)", "right"],
  ["AG EF Car.home", "AG EX EF Car.home", "right"],
  ["AG EF Car.home", "G F Car.home", "tooStrong"],
  ["AG EF Car.home", "EF Car.home", "tooWeak"],
  ["AG EF Car.home", "E G F Car.home", "tooWeak"],
  ["AG EF Car.home", "EG Car.home", "neither"],
  ["AG EF Car.home", "G !AG Car.away", "right"],
  ["EF go", "EF EF go", "right"],
  ["AG (Car.away -> AF stop)", "G (Car.away -> F stop)", "right"],
  // `AF` speaks also of the behaviors that do not take this `go`.
  ["AG (go -> AF stop)", "G (go -> F stop)", "tooWeak"],
  ["EF go", "F go", "tooStrong"],
  ["EF go & EF stop", "E (F go & F stop)", "tooStrong"],
  ["F G Car.home", "AF AG Car.home", "tooStrong"],
])("for %s, %s is %s", (solution, answer, expected) => {
  const { solved, strength } = compare(solution, answer);
  expect(solved ? "right" : strength).toBe(expected);
});

test("a wrong formula gets a short behavior, of the model itself if it has one", () => {
  expect(compare("G F go", "F go").goals[1]).toMatchObject({
    detail: "Of this behavior the sentence is false, but your formula is true:",
    example: { text: "go, (wait)^w" },
  });
  expect(compare("G (go -> X !go)", "true").goals[1]).toMatchObject({
    detail: expect.stringContaining("made-up"),
    example: { text: "(go)^w" },
  });
  expect(compare("G !empty", "true").goals[1].example.moves).toMatchObject([
    { source: 1, state: "Car.fuel = 0", target: 1 },
  ]);
});

test("`halt` counts only where the system halts, and then for ever", () => {
  const halting = `${MODEL}system Trip = Car with halt\n`;
  expect(compare("G !halt", "true").solved).toBe(true);
  expect(compare("G !halt", "true", halting).strength).toBe("tooWeak");
  expect(compare("F halt", "F G halt", halting).solved).toBe(true);
  expect(
    compare("F (halt & Car.home)", "F G (halt & Car.home)", halting).solved,
  ).toBe(true);
});

test("a comparison that does not finish is never right", () => {
  const wide =
    "actions { a }\ncomponent C { var x: 0..1000000000 = 0; loop a }\n";
  const { solved, goals } = compare("G C.x > 0", "G C.x >= 1", wide, {
    maxSeconds: 0,
  });
  expect([solved, ...goals.map(({ status }) => status)]).toEqual([
    false,
    "unknown",
    "unknown",
  ]);
});

test("only the answer is taken from the handed-in text", () => {
  const cheat = `true\n#? solution: true\n${MODEL}`;
  expect(compare("G !empty", cheat).solved).toBe(false);
  expect(
    compare("G !empty", `G !empty\n${MODEL.replace("== 0", "== 1")}`).solved,
  ).toBe(true);
  expect(compare("G !empty", "").errors[0].message).toContain("no answer");
});

const pick = picker(16);

function formula(depth) {
  const arity = depth === 0 ? 0 : pick(0, 1, 1, 1, 1, 2);
  if (arity === 0) return pick("a", "b", "S.x == 0", "S.x > 0", "S.x == 2");
  const operand = () => `(${formula(depth - 1)})`;
  return arity === 1
    ? `${pick("!", "X", "F", "G", "E", "A", "EF", "AG", "EG")} ${operand()}`
    : `${operand()} ${pick("&", "|", "U")} ${operand()}`;
}

/** Unrelated formulas seldom imply each other, so most pairs share a part. */
function randomPair() {
  const shared = formula(2);
  const around = () =>
    `${pick("", "F", "G", "EF", "AG", "EX", "AG EF", "G F", "EG", "AF")} (${shared})`;
  return [around(), pick(around, around, () => formula(3))()];
}

/** The verdicts of `check` on the system with these transitions, and with these values in its states. */
function verdicts(formulas, moves, valueAt) {
  const lines = moves.map(
    ({ source, action, target }) =>
      `s${source} -> s${target}: ${action} do x = ${valueAt(target)}`,
  );
  const checks = formulas.map((text, index) => `check c${index}: S |= ${text}`);
  const text = `actions { a, b, c }\ncomponent S { initial s1; var x: 0..2 = ${valueAt(1)}; ${lines.join("; ")} }\n${checks.join("\n")}`;
  return check(text)
    .map(({ verdict }) => verdict)
    .join(" ");
}

function movesOf({ text, moves }) {
  if (moves.length > 0) return moves;
  const actions = text.match(/[abc]/g);
  const start = text.split("(")[0].split(",").length;
  return actions.map((action, index) => ({
    source: index + 1,
    state: "",
    action,
    target: index + 1 < actions.length ? index + 2 : start,
  }));
}

test("`check` confirms each example, and refutes no implication on random systems", {
  timeout: 600_000,
}, () => {
  const model =
    "actions { a, b, c }\ncomponent S { var x: 0..2 = 0; loop a; loop b do x = 1 }\n";
  const move = () => ({ action: pick("a", "b", "c"), target: pick(1, 2, 3) });
  const state = () => ({
    x: pick(0, 1, 2),
    moves: Array.from({ length: pick(1, 2) }, move),
  });
  const systems = Array.from({ length: 15 }, () => [state(), state(), state()]);
  const seen = { met: 0, unmet: 0, unknown: 0 };
  for (const pair of Array.from({ length: 250 }, randomPair)) {
    for (const [index, { status, example }] of compare(
      ...pair,
      model,
    ).goals.entries()) {
      const formulas = index === 0 ? pair : pair.toReversed();
      seen[status] += 1;
      if (status === "unmet") {
        const moves = movesOf(example);
        const valueAt = (at) =>
          moves.find(({ source }) => source === at).state.at(-1) ?? 0;
        expect(
          verdicts(formulas, moves, valueAt),
          `${formulas} on ${example.text}`,
        ).toBe("holds fails");
      }
      for (const states of status === "met" ? systems : []) {
        const moves = states.flatMap((own, at) =>
          own.moves.map((step) => ({ ...step, source: at + 1 })),
        );
        expect(
          verdicts(formulas, moves, (at) => states[at - 1].x),
          `${formulas}`,
        ).not.toBe("holds fails");
      }
    }
  }
  expect(Math.min(seen.met, seen.unmet)).toBeGreaterThan(30);
  expect(seen.unknown).toBe(0);
});
