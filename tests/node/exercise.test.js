// Reading exercises, and marking thresholds, components and traces.
import { describe, expect, test } from "vitest";
import {
  analyze,
  check,
  diagnose,
  mark,
  readExercise,
  thresholdEdits,
} from "../../package/node.js";
import { described, descriptionOf } from "../../www/share/description.ts";
import { picker } from "./picker.js";
import { read } from "./support.js";

const statuses = (...args) => mark(...args).goals.map(({ status }) => status);
const withThresholds = (text, thresholds) =>
  thresholdEdits(text, { thresholds }).reduceRight(
    (edited, { from, to, insert }) =>
      edited.slice(0, from) + insert + edited.slice(to),
    text,
  );

const CART = `actions { push, pull, park }
component Cart { threshold 6; initial a; loop park; loop push @ 1; loop pull @ 3 }
`;

describe("a description", () => {
  test("is absent where comments only look like one", () => {
    expect(readExercise(CART)).toBeNull();
    expect(
      readExercise(`#? why: nobody knows\n#? answer: G park\n${CART}`),
    ).toBeNull();
    for (const comment of ["#? hint: try 2", "#? exercise: 3.1"])
      expect(readExercise(`${comment}\n${CART}`)).toBeNull();
  });

  test.each([
    ["#? task: Go.\n#? hint: On.", 1, "lacks a line such as"],
    ["#? exercise: essay\n#? task: Go.", 1, "no kind of exercise `essay`"],
    ["#? exercise: thresholds", 1, "has no goal"],
    ["#? exercise: trace\n#? exercise: trace", 2, "a second `exercise`"],
    ["#? exercise: trace\n#? blame: Cart", 2, "did you mean `blames`?"],
    ["#? exercise: trace\n#? blames Cart", 2, "`#? key: value`"],
    ["#? exercise: trace\n#? blames:", 2, "has no value"],
    ["#? exercise: trace\n#? blames: Cat", 2, "did you mean `Cart`?"],
    ["#? exercise: trace\n#? edit: Cart", 2, "takes no `edit`"],
    ["#? exercise: trace", 1, "`violates`"],
    [
      "#? exercise: trace\n#? blames: Cart\n#? system: Van",
      3,
      "no system `Van`",
    ],
    ["#? exercise: component", 1, "needs a component"],
    ["#? exercise: formula\n#? task: Go.", 1, "needs a `solution`"],
    ["#? exercise: formula\n#? solution: G park", 1, "needs a `task`"],
    ["#? exercise: formula\n#? task: Gö.\n#? solution: G prak", 3, "`park`"],
  ])("%j is refused with its line", (lines, line, message) => {
    expect(() => readExercise(`${lines}\n${CART}`)).toThrow(
      expect.objectContaining({
        kind: "model",
        diagnostics: [
          expect.objectContaining({
            line,
            message: expect.stringContaining(message),
          }),
        ],
      }),
    );
  });

  test("leaves the student nothing of the solution, the checks or their comments", () => {
    const { model, ...rest } = readExercise(`#? exercise: formula
#? task: It never pulls.
#? task: Say so.
  #? solution: G !pull

${CART}prop idle = park

# The secret is G !pull.
check never: Cart |=
  G !pull expect fails // secret
for i in 0..1 { trace t[i]: Cart = (pull)^w }
const N = 2; keep k: Cart = park # secret
`);
    expect(model).toBe(
      `${CART}prop idle = park\n\nfor i in 0..1 {  }\nconst N = 2; \n`,
    );
    expect(JSON.stringify(rest)).not.toContain("!pull");
    expect(rest).toMatchObject({
      task: ["It never pulls.", "Say so."],
      system: "Cart",
    });
  });

  test.each(["\r\n", "\r", "\f", "\u2028"])(
    "ends its lines at %j, as a comment does",
    (lineBreak) => {
      const text = `#? exercise: trace\n${CART}# why\nconst N = 1\n#? blames: Cart\nkeep k: Cart = park # secret\nconst M = 2`;
      expect(readExercise(text.replaceAll("\n", lineBreak)).model).toBe(
        `${CART}# why\nconst N = 1\nconst M = 2`.replaceAll("\n", lineBreak),
      );
    },
  );

  test("that the builder writes is read back, whatever is typed into it", () => {
    const form = {
      kind: "trace",
      task: "One\u2028check x: y\n\n#? hint: two",
      blames: "Cart",
    };
    const text = described(`#? exercise: formula\n#? what now\n${CART}`, form);
    const task = ["One", "check x: y", "#? hint: two"];
    expect(readExercise(text)).toMatchObject({
      kind: "trace",
      task,
      hint: [],
      model: `# ? what now\n${CART}`,
    });
    expect(descriptionOf(text)).toEqual({ ...form, task: task.join("\n") });
  });

  test("of each kind in the manual starts unsolved, and is solved as the manual says", () => {
    const texts = [
      ...read("docs/exercises.md").matchAll(
        /^```sca\n(#\? exercise.*?)^```$/gms,
      ),
    ];
    const answers = [
      (model) => withThresholds(model, { Legs: "3" }),
      () => "#? answer: !F (run & X run)",
      (model) =>
        model.replace(
          "walk, run, rest\n",
          "walk, rest; fresh -> tired: run; tired -> fresh: rest\n",
        ),
      () => "#? answer: walk, (run)^w",
    ];
    expect(texts).toHaveLength(answers.length);
    for (const [index, [, text]] of texts.entries()) {
      const { model } = readExercise(text);
      expect(analyze(model).diagnostics).toEqual([]);
      expect(mark(text, model).solved).toBe(false);
      expect(mark(text, answers[index](model)).solved).toBe(true);
    }
  });
});

describe("thresholds", () => {
  const TEXT = `${CART}trace strain: Cart = (pull)^w\nkeep roll: Cart = (push)^w\n`;
  const at = (text, Cart) => statuses(text, withThresholds(text, { Cart }));

  test("are not solved while an unwanted trace is admitted", () => {
    expect(mark(TEXT, TEXT)).toMatchObject({
      solved: false,
      summary: "`strain` is still admitted",
    });
    expect(at(TEXT, "3")).toEqual(["unmet", "met"]);
    expect(at(TEXT, "0")).toEqual(["met", "unmet"]);
    expect(mark(TEXT, withThresholds(TEXT, { Cart: "2" }))).toMatchObject({
      solved: true,
      changesLocked: false,
    });
  });

  test("need checks to hold, also those expected to fail, and not vacuously", () => {
    const text = `${CART.replace("loop park", "loop park @ 1")}check easy: Cart |= G !pull expect fails\n`;
    expect(["6", "0", "1"].flatMap((value) => at(text, value))).toEqual([
      "unmet",
      "unmet",
      "met",
    ]);
  });

  test.each([
    ["has only the best preference", "trace t: Cart = (park)^w"],
    [
      "is no worse than a kept one",
      "trace t: Cart = push\nkeep k: Cart = (pull)^w",
    ],
    ["a check needs", "trace t: Cart = pull\ncheck c: Cart |= EF pull"],
    [
      "another system needs",
      "component Log { initial a; loop push, pull, park }\nsystem Both = Cart * Log\ntrace t: Both = pull\nkeep k: Cart = pull",
    ],
    [
      "a locked component admits",
      "#? exercise: thresholds\n#? edit: Log\ncomponent Log { initial a; loop push, pull, park }\nsystem Both = Cart * Log\ntrace t: Both = pull",
    ],
  ])("do not count a trace that %s", (_, rest) => {
    const { solved, goals } = mark(CART + rest, CART + rest);
    expect(goals.find(({ text }) => text.includes("`t`")).status).toBe(
      "waived",
    );
    expect(solved).toBe(true);
  });

  test("count the first of two traces that can only be excluded one at a time", () => {
    const text = `semiring product(weighted, weighted)
actions { left, right }
component Cart { threshold (1, 1); initial a; loop left @ (1, 0); loop right @ (0, 1) }
check moves: Cart |= true
trace l: Cart = left
trace r: Cart = right`;
    expect(statuses(text, text)).toEqual(["met", "unmet", "waived"]);
    expect(mark(text, withThresholds(text, { Cart: "(0, 1)" })).solved).toBe(
      true,
    );
  });

  test("count a trace just when trying every threshold finds a way to exclude it", () => {
    const pick = picker(16);
    const word = () =>
      pick("a", "b", "a, b", "(a, b)^w", "b, (a)^w", "a, (halt)^w");
    const outcomes = new Set();
    for (let round = 0; round < 150; round += 1) {
      const costs = Array.from({ length: 5 }, () => pick(0, 1, 2, 3));
      const [unwanted, kept] = [word(), word()];
      const claim = pick("true", "G F a", "EF b", "G !halt", "AG EF P.s");
      const text = `actions { a, b }
component P { threshold 9; initial s; s -> t: a @ ${costs[0]}; t -> s: b @ ${costs[1]}; s -> s: b @ ${costs[2]}; t -> t: a @ ${costs[3]} }
component Q { initial q; loop a @ ${costs[4]}; loop b }
system S = P * Q with halt
check c: S |= ${claim}
trace t: S = ${unwanted}
keep k: S = ${kept}`;
      const isPossible = ["0", "1", "2", "3", "4", "5", "6"].some((P) => {
        const options = { thresholds: { P } };
        const admits = (trace) => diagnose(text, "S", trace, options).admitted;
        return (
          check(text, options)[0].verdict === "holds" &&
          admits(kept) &&
          !admits(unwanted)
        );
      });
      expect(statuses(text, text)[1] !== "waived", text).toBe(isPossible);
      outcomes.add(isPossible);
    }
    expect(outcomes.size).toBe(2);
  });

  test.each([
    ["a deleted trace", (text) => text.replace(/trace.*/, "")],
    ["another preference", (text) => text.replace("pull @ 3", "pull @ 9")],
    [
      "another description",
      (text) =>
        `#? exercise: trace\n#? blames: Cart\n${text.replace(/trace.*/, "")}`,
    ],
  ])("cannot be passed with %s", (_, cheat) => {
    expect(mark(TEXT, cheat(TEXT))).toMatchObject({
      solved: false,
      changesLocked: true,
    });
  });

  test("take only those that `edit` names, also of a family", () => {
    const text = `#? exercise: thresholds
#? edit: Wheel[1]
actions { spin }
for i in 0..1 { component Wheel[i] { threshold 1; initial a; loop spin @ 1 } }
system Axle = Wheel[0..1]
trace t: Axle = spin`;
    const set = (name) => mark(text, withThresholds(text, { [name]: "0" }));
    expect(set("Wheel[0]")).toMatchObject({
      solved: false,
      changesLocked: true,
    });
    expect(set("Wheel[1]")).toMatchObject({
      solved: true,
      changesLocked: false,
    });
  });
});

describe("a component", () => {
  const TEXT = `#? exercise: component
#? write: Door
const MOST = 2
actions { open, close }
component Door {
  initial shut  # the answer: shut, then ajar
  for i in 0..1 { var used[i]: 0..MOST = (0); if i == 0 { shut -> ajar: open } }
  ajar -> shut: close
}
component Hand { initial a; loop open, close }
system Hall = Door * Hand
prop closes = X close
check tidy: Hall |= G (open -> closes)
keep visit: Hall = (open, close)^w
`;
  const { model, regions } = readExercise(TEXT);
  const filled = (lines) =>
    model.slice(0, regions[0].to) + lines + model.slice(regions[0].to);
  const WRONG = filled("loop open, close\n");

  test("to write comes with its declarations alone", () => {
    expect(regions.map(({ from, to }) => model.slice(from, to))).toEqual([
      "\n  initial shut\n  for i in 0..1 { var used[i]: 0..MOST = (0) }\n",
    ]);
    expect(mark(TEXT, model).goals[0].detail).toContain("no behavior");
  });

  test("is right if it meets the goals, however it is written", () => {
    expect(mark(TEXT, TEXT).solved).toBe(true);
    expect(
      mark(TEXT, filled("shut -> b: open; b -> shut: close; loop close\n")),
    ).toMatchObject({
      solved: true,
      changesLocked: false,
    });
    expect(statuses(TEXT, filled("loop close\n"))).toEqual(["met", "unmet"]);
    expect(mark(TEXT, WRONG).goals[0].example.text).toContain("open");
  });

  test("loses nothing by an error in a check that the student added", () => {
    const right = filled("shut -> b: open; b -> shut: close\n");
    expect(mark(TEXT, `${right}check mine: Hall |= G Door.gone`)).toMatchObject(
      { solved: true, changesLocked: true },
    );
  });

  test.each([
    ["check", WRONG.replace("G (open -> closes)", "true")],
    ["prop", WRONG.replace("X close", "true")],
    [
      "locked component",
      WRONG.replace("loop open, close }", "a -> b: open; b -> a: close }"),
    ],
    [
      "system",
      WRONG.replace(
        "Door * Hand",
        "Door * Good\ncomponent Good { initial a; a -> b: open; b -> a: close }",
      ),
    ],
    [
      "description",
      `#? exercise: component\n#? edit: Hand\n${WRONG.replace("loop open, close }", "a -> b: open; b -> a: close }")}`,
    ],
  ])("cannot be passed with a changed %s", (_, cheat) => {
    expect(mark(cheat, cheat).solved).toBe(true);
    expect(mark(TEXT, cheat)).toMatchObject({
      solved: false,
      changesLocked: true,
    });
  });

  test("that cannot be read says why, and where", () => {
    const errorOf = (text) => {
      const { solved, errors, goals } = mark(TEXT, text);
      expect([solved, ...goals.map(({ status }) => status)]).toEqual([
        false,
        "unknown",
        "unknown",
      ]);
      return errors[0];
    };
    expect(errorOf(filled("loop opne\n"))).toMatchObject({
      line: 6,
      column: 6,
    });
    expect(errorOf(WRONG.replaceAll("Door", "Gate")).message).toContain(
      "`Door` is missing",
    );
    expect(
      errorOf(filled("loop knock\n").replace("close }", "close, knock }"))
        .message,
    ).toContain("as the exercise has it");
  });

  test("is never solved by a search that did not finish", () => {
    const marking = mark(TEXT, TEXT, { maxStates: 1 });
    expect(marking).toMatchObject({
      solved: false,
      summary: "a goal could not be decided",
    });
    expect(marking.goals[0]).toMatchObject({
      status: "unknown",
      detail: expect.stringContaining("limit"),
    });
  });
});

describe("a trace", () => {
  const MODEL = `actions { step, jump, wait }
component Legs { threshold 4; initial low; low -> low: step @ 1; low -> low: jump @ 3; low -> pit: jump @ 3; loop wait }
component Mind { threshold 2; initial a; loop step, jump, wait }
system Frog = Legs * Mind
`;
  const of = (lines, answer, options) =>
    mark(
      `#? exercise: trace\n${lines}\n${MODEL}`,
      `#? answer: ${answer}`,
      options,
    );

  test.each([
    ["G (jump -> X !jump)", "step, (jump)^w", "met met"],
    ["G (jump -> X !jump)", "(jump, step, jump)^w", "met met"],
    ["G (jump -> X !jump)", "(jump, step)^w", "met unmet"],
    ["G (jump -> X !jump)", "jump, jump", "unmet unmet"],
    ["G (jump -> X !jump)", "jump, jump, (halt)^w", "unmet unmet"],
    ["F G wait", "wait, wait, (wait, wait, step)^w", "met met"],
    ["F G wait", "step, jump, (wait, wait)^w", "met unmet"],
    ["G !Legs.pit", "jump, (wait)^w", "met met"],
    ["G !Legs.pit", "jump, (step)^w", "met unmet"],
    ["AG EF Legs.low", "jump, (wait)^w", "met met"],
    ["AG EF Legs.low", "(step)^w", "met unmet"],
  ])("that should violate %s: %s is %s", (formula, answer, expected) => {
    const { goals } = of(`#? violates: ${formula}`, answer);
    expect(goals.map(({ status }) => status).join(" ")).toBe(expected);
  });

  test.each([
    ["Legs", "jump", true],
    ["Legs", "step", false],
    ["Legs, Mind", "step", true],
    ["Legs, Mind", "jump", false],
    ["Legs, Mind", "(wait)^w", false],
    ["Mind", "jump", false],
  ])("that should blame %s: %s is %s", (names, answer, solved) => {
    expect(of(`#? blames: ${names}`, answer).solved).toBe(solved);
  });

  test("must be admitted at the teacher's thresholds", () => {
    const { goals } = of("#? blames: Legs", "jump", {
      thresholds: { Legs: "0" },
    });
    expect(goals[0]).toMatchObject({
      status: "unmet",
      detail: expect.stringContaining("already exclude"),
    });
  });

  test("with a mistake is located in the handed-in text, and two answers are none", () => {
    expect(of("#? blames: Legs", "step, jupm").errors[0]).toMatchObject({
      line: 1,
      column: 18,
    });
    expect(of("#? blames: Legs", "jump\n#? answer: step")).toMatchObject({
      solved: false,
      errors: [{ line: 2 }],
    });
  });
});
