// Models at the limits that could deepen a recursion. Each has a system `Main` and a check `main`.

const GROUPS = 2000;
const ATOMS = 4000;
/** The check's own operators take the rest of the 400 levels. */
const LEVELS = 396;

const many = (count, text, separator = " ") =>
  Array.from({ length: count }, (_, index) => text(index + 1)).join(separator);

const overGroups = (formula) => `
  for i in 1..${GROUPS} { actions { a[i] } }
  component Main { threshold 1; initial s; loop a[1]; loop a[${GROUPS}] @ 1 }
  check main: Main |= ${formula}`;

/** The `&` with an action keeps the state atoms from being joined into one. Two are left for `A` and `E`. */
const overAtoms = (formula) => `
  actions { a, b }
  component Main { threshold 1; var x: 0..${ATOMS} = 0; loop a @ 1 do x = 1; loop b }
  prop some = exists i in 3..${ATOMS}: Main.x == i & a
  prop pair = exists i in 2..${ATOMS / 2}: Main.x >= i & a & Main.x <= i
  check main: Main |= ${formula}`;

const small = (formula, declarations = "", line = "") => `
  actions { a, b }
  ${declarations}
  component Main { threshold 1; var x: 0..1 = 0; loop a @ 1; ${line} }
  check main: Main |= ${formula}`;

/** `level` with `count` levels of nesting, repeated up to the limit around `core`. */
const nested = (level, count, core, closing = "") => {
  const times = Math.floor(LEVELS / count);
  return level.repeat(times) + core + closing.repeat(times);
};

/** `word` is a behavior of the model. By default it is `(a)^w`. */
export const DEEP_MODELS = [
  ...[
    ["G !a[2000]", "fails"],
    ["G (a[1] | a[2000])", "holds"],
    ["G captures (a[1] | a[2000])", "holds"],
    ["G !composable a[2000]", "fails"],
    ["AG EF a[2000]", "holds"],
    ["!captures (a[1] U (a[2000] & X G a[1]))", "fails"],
  ].map(([formula, verdict]) => ({
    name: `${formula} over 2,000 groups`,
    source: overGroups(formula),
    word: "(a[2000])^w",
    verdict,
  })),
  ...[
    ["G !some", "holds"],
    ["F some", "fails"],
    ["G !pair", "holds"],
    ["AG !EF some", "holds"],
  ].map(([formula, verdict]) => ({
    name: `${formula} over 4,000 state atoms`,
    source: overAtoms(formula),
    verdict,
  })),
  {
    name: "2,000 components in as many groups",
    source: `
      for i in 1..${GROUPS} { actions { a[i] } component C[i] { initial s; s -> t: a[i]; t -> t: a[i] } }
      system Main = C[1..${GROUPS}]
      check main: Main |= X G (C[1].t & C[${GROUPS}].t & captures a[${GROUPS}])`,
    word: `(${many(GROUPS, (i) => `a[${i}]`, " + ")})^w`,
    verdict: "holds",
  },
  {
    name: "600 components in step",
    source: `
      actions { a }
      for i in 1..600 { component C[i] { threshold 1; initial s; s -> t: a @ 1; t -> s: a } }
      system Main = C[1..600]
      check main: Main |= G forall i in 1..600: C[i].s`,
    verdict: "fails",
  },
  ...[
    ["parentheses", nested("(", 1, "a", ")"), "holds"],
    ["!", nested("!", 1, "a"), "holds"],
    ["X", nested("X ", 1, "b"), "fails"],
    ["->", nested("a -> ", 1, "b"), "fails"],
    ["U", nested("b U ", 1, "a"), "holds"],
    ["W", nested("b W ", 1, "a"), "holds"],
    ["<-> and X", nested("a <-> X ", 2, "a"), "holds"],
    ["& and |", nested("X a & (X b | (", 4, "X a", "))"), "holds"],
    ["G, F and X", nested("G F X ", 3, "b"), "fails"],
    ["captures", nested("X !captures ", 3, "a"), "holds"],
    ["captures of U", `captures (${nested("b U X ", 2, "a")})`, "holds"],
    ["composable", nested("composable G X ", 3, "a"), "holds"],
    ["A and E", nested("E G A F ", 4, "b"), "fails"],
    ["forall", `${many(LEVELS, (i) => `forall i${i} in 0..0:`)} a`, "holds"],
    [
      "a state atom",
      `G Main.x == ${nested("(0 + ", 2, "Main.x", ")")}`,
      "holds",
    ],
    ["min", `G Main.x == ${nested("min(1, ", 1, "Main.x", ")")}`, "holds"],
    [
      "joined state atoms",
      `G ${nested("(Main.x == 0 & !", 3, "Main.x == 1", ")")}`,
      "fails",
    ],
  ].map(([operator, formula, verdict]) => ({
    name: `${operator} nested to the limit`,
    source: small(formula),
    verdict,
  })),
  {
    name: "a chain of properties",
    source: small(
      `p[${LEVELS / 2}]`,
      `prop p[0] = b for i in 1..${LEVELS / 2} { prop p[i] = X p[i - 1] }`,
    ),
    verdict: "fails",
  },
  {
    name: "a constant nested to the limit",
    source: small("X[N] a", `const N = ${nested("(1 + ", 2, "1", ")")}`),
    verdict: "holds",
  },
  {
    name: "blocks nested to the limit",
    source: small(
      "G a",
      nested("if true { ", 1, "actions { c }", " }"),
      nested("if true { ", 1, "loop b", " }"),
    ),
    verdict: "fails",
  },
  {
    name: "loops nested to the limit",
    source: small(
      "G a",
      "",
      `${many(LEVELS, (i) => `for i${i} in 0..0 {`)} loop b ${"}".repeat(LEVELS)}`,
    ),
    verdict: "fails",
  },
  {
    name: "a guard and an update nested to the limit",
    source: small(
      "G a",
      "",
      `loop b when ${nested("!", 1, "(x == 0)")} do x = ${nested("max(0, ", 1, "1 - x", ")")}`,
    ),
    verdict: "fails",
  },
  {
    name: "indices nested to the limit",
    source: small(
      "G a",
      "",
      `var v[0..1]: 0..1 = 0; loop b when ${nested("v[", 1, "0", "]")} == 0`,
    ),
    verdict: "fails",
  },
  {
    name: "a semiring nested to the limit",
    source: `
      semiring ${"product(weighted, ".repeat(120)} weighted ${")".repeat(120)}
      actions { a, b }
      component Main { initial s; loop a }
      check main: Main |= G b`,
    verdict: "fails",
  },
  {
    name: "a chain of 10,000 systems",
    source: `
      actions { a }
      component S { initial s; loop a }
      system T[0] = S
      for i in 1..10000 { system T[i] = T[i - 1] }
      system Main = T[10000]
      check main: Main |= G a`,
    verdict: "holds",
  },
];
