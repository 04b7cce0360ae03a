// The exact text that each gesture writes, what is refused, and where placed states end up.
import { instance } from "@viz-js/viz";
import { describe, expect, test } from "vitest";
import {
  analyze,
  check,
  compose,
  draw,
  drawAsWritten,
  editableComponent,
  exportModel,
  gestureEdits,
} from "../../package/node.js";
import { placed } from "../../www/graph/layout/placed.ts";
import { edited, extensions, models } from "./support.js";

const on = (stroke, component = "C", shown = []) => ({
  draw: { component, stroke, shown },
});
const arrow = (
  from,
  to,
  action,
  preference = "",
  guard = "",
  updates = "",
) => ({
  ends: from === undefined ? undefined : [from, to],
  action,
  preference,
  guard,
  updates,
});
const loop = (...parts) => arrow(undefined, undefined, ...parts);
const model = (body, rest = "") =>
  `actions { x, y, z }\ncomponent C {${body}}\n${rest}`;

function after(text, ...gestures) {
  return gestures.reduce((before, gesture) => {
    const { edits, refusal } = gestureEdits(before, gesture);
    expect(refusal).toBeUndefined();
    return edited(before, edits);
  }, text);
}

test.each([
  [
    "an action is changed in its list",
    "\n  initial a\n  a -> a: x, y @ 1 # both\n",
    { changeArrow: [arrow("a", "a", "y", "1"), arrow("a", "a", "z", "1")] },
    "\n  initial a\n  a -> a: x, z @ 1 # both\n",
  ],
  [
    "a list is split, with its guard and updates",
    "\n  initial a\n  var n: 0..1 = 0\n  a -> b: x, y @ 1\n    when n < 1 do n := 1 # both\n  loop z\n",
    {
      changeArrow: [
        arrow("a", "b", "x", "1", "n < 1", "n := 1"),
        arrow("a", "b", "x", "2", "n < 1", "n := 1"),
      ],
    },
    "\n  initial a\n  var n: 0..1 = 0\n  a -> b: y @ 1\n    when n < 1 do n := 1 # both\n  a -> b: x @ 2 when n < 1 do n := 1\n  loop z\n",
  ],
  [
    "a split stays in its `if`, with its computed end",
    " initial q[0] if true { q[1 - 1] -> b: x, y } ",
    { changeArrow: [arrow("q[0]", "b", "y"), arrow("q[0]", "b", "y", "2")] },
    " initial q[0] if true { q[1 - 1] -> b: x; q[1 - 1] -> b: y @ 2 } ",
  ],
  [
    "only what differs is touched",
    " initial a;  a  →  a :x   @  1+1 ",
    { changeArrow: [arrow("a", "a", "x", "1+1"), arrow("a", "a", "y", "1+1")] },
    " initial a;  a  →  a :y   @  1+1 ",
  ],
  [
    "a preference may be typed with its action",
    " initial a ",
    { addArrow: loop("x @ 2") },
    " initial a; loop x @ 2 ",
  ],
  [
    "`others` gets a line of its own",
    " initial a; loop x, y ",
    { changeArrow: [loop("y"), loop("others")] },
    " initial a; loop x; loop others ",
  ],
  [
    "a deleted line leaves no gap",
    "\n  initial a\n  loop x\n  loop y\n",
    { deleteArrow: loop("x") },
    "\n  initial a\n  loop y\n",
  ],
  [
    "a deleted line leaves its comment",
    "\n  initial a\n  loop x  # why\n",
    { deleteArrow: loop("x") },
    "\n  initial a\n  # why\n",
  ],
  [
    "a state takes its transitions and its place along",
    "\n  initial a\n  a -> b: x;  b -> a: y\n  loop z\n  #@ b 1 2\n  #@ a 3 4\n",
    { deleteState: "b" },
    "\n  initial a\n  loop z\n  #@ a 3 4\n",
  ],
  [
    "a state that loses its last line stays as a place",
    " initial a; a -> b: x ",
    { deleteArrow: arrow("a", "b", "x") },
    " initial a\n  #@ a 0 120\n  #@ b 160 120\n",
  ],
  [
    "naming the one location adds `initial`",
    "\n  var n: 0..1 = 0\n  loop x\n",
    { renameState: ["", "a"] },
    "\n  initial a\n  var n: 0..1 = 0\n  loop x\n",
  ],
  [
    "a threshold keeps its comment",
    "\n  threshold 1 # low\n  initial a\n",
    { setThreshold: "1/2" },
    "\n  threshold 1/2 # low\n  initial a\n",
  ],
])("%s", (_, before, stroke, expected) => {
  expect(after(model(before), on(stroke))).toBe(model(expected));
});

test("a rename reaches formulas, loops and untaken branches, and no namesake", () => {
  const text = (name) => `actions { a, t[0..1] } # C.a
#? exercise: formula
#? solution: F C.${name} | a
component C { initial ${name} for i in 0..1 { ${name} -> q[i]: t[i] } if false { ${name} -> ${name}: a } }
component D { initial a; loop a }
system S = C * D
prop p = C . ${name} & D.a
if false { prop q = C.${name} }
check c: S |= G (a -> count(C.${name}, C.q[0..1]) == 1)`;
  expect(after(text("a"), on({ renameState: ["a", " home "] }))).toBe(
    text("home"),
  );
});

test("new actions join the component's own group", () => {
  const text =
    "actions { p }\nactions { x, y; both = x + y }\ncomponent C { initial a; loop x }";
  const gesture = on({ addArrow: loop("hop, skip, x + y") });
  expect(gestureEdits(text, gesture).declared).toEqual(["hop", "skip"]);
  expect(after(text, gesture)).toContain(
    "{ p }\nactions { x, y, hop, skip; both",
  );
});

test("a model grows from nothing in the usual order", () => {
  const text = after(
    "",
    { addComponent: { name: "C", initial: "a" } },
    on({ addState: ["b", [170, 0]] }, "C", [["a", [0, 0]]]),
    on({ addArrow: arrow("a", "b", "x", "1") }),
    on({ setThreshold: "2" }),
    { setSystem: { name: "S", parts: ["C"] } },
    { addCheck: { name: "c", system: "S", formula: "G  !x", fails: true } },
    { addComponent: { name: "D", initial: "d" } },
    on({ addArrow: loop("y") }, "D"),
    { setSystem: { name: "S", parts: ["C", "D"] } },
  );
  expect(text).toBe(`actions { x, y }

component C {
  threshold 2
  initial a
  a -> b: x @ 1
  #@ a 0 0
  #@ b 170 0
}

component D {
  initial d
  loop y
}

system S = C * D

check c: S |= G !x expect fails
`);
});

const GUARDED = `actions { x, t[0..1] }
component C {
  initial a
  var n: 0..1 = 0
  a -> b: x
  b -> c: x
  for i in 0..1 { c -> q[i]: t[i] }
}
for i in 0..1 { component D[i] { initial a; loop x } }
component E[0] { initial a; if true { loop x } }
component H { if true { initial a } else { initial b } a -> b: x }
system Ds = D[0..1]
prop p = C.b
check all: E[0] |= forall i in 0..0: E[i].a`;

test.each([
  [on({ addState: ["", [0, 0]] }), "a state needs a name"],
  [on({ addState: ["2nd", [0, 0]] }), "starts with a letter"],
  [on({ addState: ["two words", [0, 0]] }), "starts with a letter"],
  [on({ addState: ["d #", [0, 0]] }), "starts with a letter"],
  [on({ addState: ["d".repeat(5000), [0, 0]] }), "past the limit"],
  [on({ renameState: ["a", "loop"] }), "a word of the language"],
  [on({ renameState: ["a", "b"] }), "already has a state `b`"],
  [on({ renameState: ["a", "n"] }), "already has a variable `n`"],
  [on({ renameState: ["gone", "d"] }), "has no state `gone`"],
  [on({ renameState: ["q[0]", "d"] }), "computed", 7],
  [on({ renameState: ["a", "d"] }, "E[0]"), "computed", 14],
  [on({ renameState: ["a", "d"] }, "D[1]"), "a `for` loop makes `D[1]`", 9],
  [on({ deleteState: "a" }), "initial"],
  [on({ deleteState: "b" }), "a formula speaks of `C.b`", 13],
  [on({ deleteState: "c" }), "a `for` loop", 7],
  [on({ setInitial: "b" }, "H"), "chooses the initial state", 11],
  [on({ deleteArrow: arrow("c", "q[1]", "t[1]") }), "a `for` loop", 7],
  [on({ deleteArrow: arrow("a", "b", "x", "1") }), "no longer has"],
  [on({ addArrow: arrow("a", "b", "x") }), "already"],
  [on({ addArrow: loop(" ") }), "needs an action"],
  [on({ addArrow: loop("x # y") }), "comment"],
  [
    on({ addArrow: loop("x } component K { initial k") }),
    "the end of the transition",
  ],
  [on({ addArrow: loop("x", "1 a -> c: x") }), "the end of the transition"],
  [on({ addArrow: loop("x", "-1") }), "an error in the model"],
  [on({ addArrow: loop("x", "", "", "n = 2") }), "an error in the model"],
  [on({ addArrow: loop("t[2]") }), "no action `t[2]`"],
  [on({ addArrow: loop("halt") }), "`halt`"],
  [on({ addArrow: arrow("a", "b", "others") }), "`others` stands alone"],
  [on({ setThreshold: "1 initial b" }), "the end of the value"],
  [{ addComponent: { name: "C", initial: "a" } }, "defined twice"],
  [{ setSystem: { name: "S", parts: [] } }, "at least one"],
  [{ setSystem: { name: "Ds", parts: ["C"] } }, "a range", 12],
  [
    { addCheck: { name: "c", system: "C", formula: "x const K = 1" } },
    "the end of the formula",
  ],
  [{ addCheck: { name: "c", system: "C", formula: "G C.d" } }, "no location"],
])("refusal %#: $1", (gesture, reason, line) => {
  const { edits, refusal, location } = gestureEdits(GUARDED, gesture);
  expect(refusal).toContain(reason);
  expect([edits, location?.line]).toEqual([[], line]);
});

test.each([
  [
    model("initial a; loop x", "if false { system S = C }"),
    { setSystem: { name: "S", parts: ["C"] } },
  ],
  [
    model("if false { initial a } var n: 0..1 = 0; loop x"),
    on({ renameState: ["", "b"] }),
  ],
])("what an `if` leaves out is not taken for the real one", (text, gesture) => {
  expect(gestureEdits(text, gesture)).toMatchObject({
    edits: [],
    refusal: expect.stringContaining("`if`"),
  });
});

test("a system, a text with errors and a large component cannot be drawn on", () => {
  expect(() => editableComponent(GUARDED, "Ds")).toThrow("is a system");
  expect(() => gestureEdits("component C {", on({ setInitial: "a" }))).toThrow(
    "line 1",
  );
  const chain = (last) =>
    model(`initial q[0] for i in 1..${last} { q[i - 1] -> q[i]: x }`);
  expect(editableComponent(chain(59), "C").states).toHaveLength(60);
  for (const last of [60, 500])
    expect(() => editableComponent(chain(last), "C")).toThrow("too large");
});

test("renaming and moving states changes no verdict", {
  timeout: 300_000,
}, () => {
  let renamed = 0;
  for (const { name, source } of [
    ...models("examples").filter(({ name }) => name !== "swarm"),
    ...extensions,
  ]) {
    let text = source;
    for (const { name: component, locations } of analyze(
      source,
    ).components.slice(0, 4))
      for (const state of locations.slice(0, 3))
        for (const stroke of [
          { moveState: [state, [5, -5]] },
          { renameState: [state, `new${renamed}`] },
        ]) {
          const { edits, refusal } = gestureEdits(text, on(stroke, component));
          expect(refusal ?? "loop", name).toMatch(/loop|computed|no name yet/);
          renamed += Number(!refusal && "renameState" in stroke);
          text = edited(text, edits);
        }
    const verdicts = (text) => check(text).map(({ verdict }) => verdict);
    expect(verdicts(text), name).toEqual(verdicts(source));
  }
  expect(renamed).toBeGreaterThan(100);
});

describe("places", () => {
  const PLACES = "\n#@ a 0 0\n#@ b 300 -100\n#@ c 100 200\n";
  const LINES = " initial a; a -> b: x; b -> c: y; c -> a: z";
  const text = model(LINES + PLACES, "system One = C");
  const placesOf = (source, name = "C") =>
    editableComponent(source, name).states.map(({ place }) => place);

  test.each([
    "#@",
    "#@ a",
    "#@ a 1",
    "#@ a 1 2 3",
    "#@ a 1.5 2",
    "#@ a x y",
    "#@ a 1 100001",
    "#@ a 1 99999999999999999999",
    "#@ <b> 1 2",
    "#@ loop 1 2",
    "#@ q[ 1 2",
    "#@ q[é]] 1 2",
    "loop x #@ a 1 2",
  ])("%s is an ordinary comment", (line) => {
    const source = model(` initial a\n${line}\n`);
    expect(placesOf(source)).toEqual([undefined]);
    expect(after(source, on({ moveState: ["a", [7, 8]] }))).toBe(
      model(` initial a\n${line}\n  #@ a 7 8\n`),
    );
  });

  test("a state without one goes below the rest, and one that a loop no longer makes is not drawn", () => {
    const source = model(
      " initial q[0] for i in 0..0 { q[i] -> a: x }\n#@ q[0] 10 20\n#@ q[1] 50 20\n",
    );
    expect(placesOf(source)).toEqual([
      [10, 20],
      [10, 140],
    ]);
  });

  test("the components of one loop share them", () => {
    const source = after(GUARDED, on({ moveState: ["a", [7, 8]] }, "D[0]"));
    expect(placesOf(source, "D[1]")).toEqual([[7, 8]]);
  });

  test.each(["C", "One"])(
    "the graph, DOT and TikZ of %s have them",
    async (name) => {
      const wanted = [
        [0, 0],
        [300, -100],
        [100, 200],
      ];
      expect(draw(text, name, {}).states.map(({ place }) => place)).toEqual(
        wanted,
      );
      const nodes = exportModel(text, name, "tikz").matchAll(
        /\(s\d\) at \((.*?), (.*?)\)/g,
      );
      expect([...nodes].map(([, x, y]) => [Number(x), Number(y)])).toEqual(
        wanted,
      );

      const { objects } = (await instance()).renderJSON(
        exportModel(text, name, "dot"),
      );
      const [a, ...others] = ["a", "b", "c"].map((state) =>
        objects
          .find(({ label }) => label === state)
          .pos.split(",")
          .map(Number),
      );
      expect(
        others.map(([x, y]) => [Math.round(x - a[0]), Math.round(a[1] - y)]),
      ).toEqual(wanted.slice(1));
    },
  );

  test("with variables, the states of a location form a block at its place", () => {
    const source = model(
      ` var n: 0..3 = 0; loop x do n = (n + 1) % 4;${LINES}${PLACES}`,
    );
    expect(drawAsWritten(source, "C").places).toEqual(placesOf(source));
    const states = [
      ...exportModel(source, "C", "dot").matchAll(
        /label="(\w) n=\d".*pos="(.*),(.*)!"/g,
      ),
    ];
    expect(new Set(states.map(([, , x, y]) => `${x} ${y}`)).size).toBe(
      compose(source, "C").stateCount,
    );
    const across = (location) =>
      states
        .filter((state) => state[1] === location)
        .map((state) => Number(state[2]));
    expect(Math.max(...across("a"))).toBeLessThan(Math.min(...across("c")));
    expect(Math.max(...across("c"))).toBeLessThan(Math.min(...across("b")));
  });

  test("states on top of each other still get all their edges", () => {
    const [size, label] = [
      { width: 40, height: 40 },
      { width: 30, height: 17 },
    ];
    const edges = [0, 1, 2].flatMap((from) =>
      [0, 1, 2].map((to) => ({ from, to, label })),
    );
    const skeleton = { nodes: [size, size, size], initial: 0, edges };
    for (const x of [0, 1, 40]) {
      const layout = placed(
        skeleton,
        [
          { x: 0, y: 0 },
          { x, y: 0 },
          { x: 0, y: 0 },
        ],
        { width: 800, height: 300 },
      );
      expect(layout.edges).toHaveLength(9);
      expect(JSON.stringify(layout)).not.toContain("null");
    }
  });
});
