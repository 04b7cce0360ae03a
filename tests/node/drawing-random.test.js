// Random gestures on untidy texts, beside a plain automaton that knows nothing of text.
import { expect, test } from "vitest";
import {
  analyze,
  compose,
  editableComponent,
  gestureEdits,
} from "../../package/node.js";
import { randomNumbers } from "../../www/graph/layout/grid.ts";
import { edited } from "./support.js";

const SEEDS = 150;
const GESTURES = 30;
const NAMES = ["a", "b", "c", "idle", "when", "do", "var", "G", "été", "状態"];
const DECLARED = ["x", "y", "z"];
const ACTIONS = [...DECLARED, "hop", "läuft"];
/** Each text with its meaning, for a variable `n` from 0 to 2. */
const PREFERENCES = { "": 0, 1: 1, "(2)": 2, "K + 1": 4 };
const GUARDS = {
  "": () => true,
  "n < 2": (n) => n < 2,
  "(n == 0 || n == 2)": (n) => n !== 1,
};
const UPDATES = {
  "": (n) => n,
  "n = 0": () => 0,
  "n := (n + 1) % 3": (n) => (n + 1) % 3,
};

const keyOf = ({ ends, action, preference, guard, updates }) =>
  JSON.stringify([ends, action, preference, guard, updates]);
const commentsOf = (text) => text.match(/(#(?!@)|\/\/).*/g);

class Automaton {
  threshold = "0";
  arrows = [];
  /** Those that a `for` loop makes. */
  fixed = [];
  places = new Map();

  constructor(random) {
    this.random = random;
    this.hasVariable = random() < 0.4;
    this.states = NAMES.filter((_, index) => index === 0 || random() < 0.3);
    this.initial = this.one(this.states);
    this.watched = this.initial;
  }

  one(options) {
    return options[Math.floor(this.random() * options.length)];
  }

  get all() {
    return [...this.arrows, ...this.fixed];
  }

  /** The states that some line names. */
  get locations() {
    return new Set([
      this.initial,
      ...this.all.flatMap(({ ends }) => ends ?? []),
    ]);
  }

  randomArrow(actions = ACTIONS) {
    const clause = (table) =>
      this.hasVariable ? this.one(Object.keys(table)) : "";
    return {
      ends:
        this.random() < 0.2
          ? undefined
          : [this.one(this.states), this.one(this.states)],
      action: this.one(actions),
      preference: this.one(Object.keys(PREFERENCES)),
      guard: clause(GUARDS),
      updates: clause(UPDATES),
    };
  }

  /** Fills itself with arrows, and writes them in all the layouts that the language allows. */
  firstText() {
    let notes = 0;
    const note = () => `${this.one(["#", "//"])} note ${notes++}: a -> b; }`;
    const space = () => (this.random() < 0.12 ? ` ${note()}\n    ` : " ");
    const line = (into) => {
      const first = this.randomArrow(DECLARED);
      const actions = DECLARED.filter(
        (action) => action === first.action || this.random() < 0.3,
      );
      into.push(...actions.map((action) => ({ ...first, action })));
      const { ends, preference, guard, updates } = first;
      const words = [
        ends ? `${ends[0]} ${this.one(["->", "→"])} ${ends[1]}:` : "loop",
        ...actions.join(", ").split(" "),
        ...(preference ? ["@", preference] : []),
        ...(guard ? ["when", guard] : []),
        ...(updates ? ["do", updates] : []),
      ];
      return words.reduce((text, word) => text + space() + word);
    };
    const kinds = [
      ...Array(5).fill(() => line(this.arrows)),
      () => `if K > 0 { ${line(this.arrows)} }`,
      () =>
        this.random() < 0.5
          ? `for i in 0..0 { ${line(this.fixed)} }`
          : line(this.arrows),
    ];
    const lines = Array.from({ length: this.one([0, 1, 3, 6]) }, () =>
      this.one(kinds)(),
    );
    lines.splice(this.one([0, lines.length]), 0, `initial ${this.initial}`);
    if (this.hasVariable) lines.unshift("var n: 0..2 = 0");
    const gap = () =>
      this.one([
        "\n  ",
        "\n  ",
        "; ",
        " ",
        ";\n\t",
        ` ${note()}\n  `,
        `\n\n  ${note()}\n  `,
      ]);
    const body = lines.map((text) => gap() + text).join("");
    this.states = [...this.locations];
    const text = `# 🤖 ${note()}
const K = 3
actions { x, y, ${note()}
  z }
component C {${body}${this.one(["\n", " ", "", ` ${note()}\n`])}}
component Other { initial ${this.initial}; loop x } ${note()}
prop here = C.${this.watched} & Other.${this.initial}
`;
    this.other = this.initial;
    return this.random() < 0.2 ? text.replaceAll("\n", "\r\n") : text;
  }

  /** A stroke, and what it does here; nothing, if it must be refused. */
  randomStroke() {
    const [state, name, old] = [
      this.one(this.states),
      this.one(NAMES),
      this.one(this.all),
    ];
    const place = [this.one([-80, 0, 250]), Math.floor(300 * this.random())];
    const isFree = !this.states.includes(name);
    const isNew = (arrow) =>
      !this.all.some((own) => keyOf(own) === keyOf(arrow));
    const own = () =>
      this.arrows.findIndex((arrow) => keyOf(arrow) === keyOf(old));
    const touches = ({ ends }) => ends?.includes(state);
    const strokes = {
      addState: () => [
        [name, place],
        isFree &&
          (() => {
            this.states.push(name);
            this.places.set(name, place);
          }),
      ],
      moveState: () => [[state, place], () => this.places.set(state, place)],
      renameState: () => [
        [state, name],
        (isFree || name === state) && (() => this.rename(state, name)),
      ],
      deleteState: () => [
        state,
        state !== this.initial &&
          state !== this.watched &&
          !this.fixed.some(touches) &&
          (() => {
            this.arrows = this.arrows.filter((arrow) => !touches(arrow));
            this.states = this.states.filter((other) => other !== state);
            this.places.delete(state);
          }),
      ],
      setInitial: () => [state, () => Object.assign(this, { initial: state })],
      setThreshold: () => [
        String(place[1]),
        () => Object.assign(this, { threshold: String(place[1]) }),
      ],
      addArrow: () => {
        const arrow = this.randomArrow();
        return [arrow, isNew(arrow) && (() => this.arrows.push(arrow))];
      },
      changeArrow: () => {
        const changes = Object.entries(this.randomArrow()).filter(
          () => this.random() < 0.35,
        );
        const arrow = { ...old, ...Object.fromEntries(changes) };
        const isAllowed =
          own() >= 0 && (isNew(arrow) || keyOf(arrow) === keyOf(old));
        return [
          [old, arrow],
          isAllowed && (() => this.arrows.splice(own(), 1, arrow)),
        ];
      },
      deleteArrow: () => [
        old,
        own() >= 0 && (() => this.arrows.splice(own(), 1)),
      ],
    };
    const kind = this.one([
      ...Object.keys(strokes),
      "addArrow",
      "changeArrow",
      "changeArrow",
    ]);
    if (!old && /(change|delete)Arrow/.test(kind)) return this.randomStroke();
    const [argument, act] = strokes[kind]();
    return { kind, stroke: structuredClone({ [kind]: argument }), act };
  }

  rename(state, name) {
    const renamed = (other) => (other === state ? name : other);
    for (const arrow of this.all) arrow.ends = arrow.ends?.map(renamed);
    this.states = this.states.map(renamed);
    this.places = new Map(
      [...this.places].map(([other, place]) => [renamed(other), place]),
    );
    [this.initial, this.watched] = [this.initial, this.watched].map(renamed);
  }

  /** Does it, unless the formula would lose its state. */
  attempt(act) {
    const { random: _, ...fields } = this;
    const before = structuredClone(fields);
    act();
    if (this.locations.has(this.watched)) return true;
    Object.assign(this, before);
    return false;
  }

  reachableSteps() {
    const name = (state, n) => (this.hasVariable ? `${state} n=${n}` : state);
    const [found, steps] = [
      new Map([[name(this.initial, 0), [this.initial, 0]]]),
      new Set(),
    ];
    for (const [source, [state, n]] of found)
      for (const {
        ends = [state, state],
        action,
        preference,
        guard,
        updates,
      } of this.all) {
        if (ends[0] !== state || !GUARDS[guard](n)) continue;
        const target = [ends[1], UPDATES[updates](n)];
        found.set(name(...target), target);
        steps.add(
          [source, action, PREFERENCES[preference], name(...target)].join(),
        );
      }
    return [...steps].sort();
  }
}

function expectToSay(text, automaton) {
  const { diagnostics, components, props } = analyze(text);
  expect(
    diagnostics.filter(({ severity }) => severity === "error"),
    text,
  ).toEqual([]);
  expect(components[0].threshold, text).toBe(automaton.threshold);
  expect(props[0].formula, text).toBe(
    `C.${automaton.watched} & Other.${automaton.other}`,
  );

  const graph = compose(text, "C", { ignoreThreshold: true });
  const steps = graph.transitions.map(({ from, action, preference, to }) =>
    [graph.states[from], action, preference, graph.states[to]].join(),
  );
  expect(steps.sort(), text).toEqual(automaton.reachableSteps());

  const { states, arrows } = editableComponent(text, "C");
  expect(arrows.map(({ arrow }) => keyOf(arrow)).sort(), text).toEqual(
    automaton.all.map(keyOf).sort(),
  );
  expect(states.map(({ name }) => name).sort(), text).toEqual(
    automaton.states.toSorted(),
  );
  for (const { name, initial, loose, place } of states) {
    expect([initial, loose], text).toEqual([
      name === automaton.initial,
      !automaton.locations.has(name),
    ]);
    if (automaton.places.has(name))
      expect(place, text).toEqual(automaton.places.get(name));
    if (place) automaton.places.set(name, place);
  }
}

test("random gestures give a text whose automaton is the one drawn, and keep its comments", {
  timeout: 300_000,
}, () => {
  const outcomes = new Map();
  for (let seed = 1; seed <= SEEDS; seed += 1) {
    const automaton = new Automaton(randomNumbers(seed));
    let text = automaton.firstText();
    const [comments, hasReturns] = [commentsOf(text), text.includes("\r")];
    expectToSay(text, automaton);
    for (let round = 0; round < GESTURES; round += 1) {
      const { kind, stroke, act } = automaton.randomStroke();
      const { edits, refusal } = gestureEdits(text, {
        draw: { component: "C", stroke },
      });
      const story = `seed ${seed}: ${JSON.stringify(stroke)} gives ${refusal} on\n${text}`;
      const isDrawn = Boolean(act) && automaton.attempt(act);
      expect(refusal === undefined, story).toBe(isDrawn);
      if (!isDrawn) expect(edits, story).toEqual([]);
      const outcome = `${kind} ${isDrawn}`;
      outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);

      text = edited(text, edits);
      expectToSay(text, automaton);
      expect(commentsOf(text), story).toEqual(comments);
      if (hasReturns) expect(text, story).not.toMatch(/[^\r]\n/);
    }
  }
  // Each of the nine strokes is made, and all but moving and the threshold are also refused.
  expect(outcomes.size).toBe(16);
  expect(Math.min(...outcomes.values())).toBeGreaterThan(5);
});
