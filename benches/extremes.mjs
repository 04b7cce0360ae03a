// Models at and past the limits. A test holds the answers, and the benchmark times them.

const SMALL = "actions { a, b } component S { initial s; loop a }\n";

/** @param {string} formula @returns {string} */
const checking = (formula) => `${SMALL}check main: S |= ${formula}`;

/** @param {number} count @param {(index: number) => string} text @param {string} [separator] @returns {string} */
const many = (count, text, separator = "\n") =>
  Array.from({ length: count }, (_, index) => text(index)).join(separator);

/** @param {number} count @param {string} lines @returns {string} */
const independent = (count, lines) => `
  for i in 1..${count} { actions { on[i], off[i] } component C[i] { initial s; ${lines} } }
  system All = C[1..${count}]`;

/** @typedef {{ name: string, source: () => string, answer: RegExp }} Extreme `answer` matches the error, the reason or the verdict */

/** Input that is refused as it is read. @type {Extreme[]} */
export const REFUSED = [
  {
    name: "200,000 nested parentheses",
    source: () => checking(`${"(".repeat(2e5)}a${")".repeat(2e5)}`),
    answer: /limit of 400 levels/,
  },
  {
    name: "200,000 negations",
    source: () => checking(`${"!".repeat(2e5)}a`),
    answer: /limit of 400 levels/,
  },
  {
    name: "200,000 implications",
    source: () => checking(`${"a -> ".repeat(2e5)}a`),
    answer: /limit of 400 levels/,
  },
  {
    name: "200,000 parentheses in a constant",
    source: () => `const N = ${"(".repeat(2e5)}1${")".repeat(2e5)}`,
    answer: /limit of 400 levels/,
  },
  {
    name: "200,000 nested blocks",
    source: () => `${"if true { ".repeat(2e5)}${"}".repeat(2e5)}`,
    answer: /limit of 400 levels/,
  },
  {
    name: "200,000 nested semirings",
    source: () => `semiring ${"product(".repeat(2e5)}fuzzy${")".repeat(2e5)}`,
    answer: /limit of 400 levels/,
  },
  {
    name: "X[4000000000]",
    source: () => checking("X[4000000000] a"),
    answer: /limit of 100000 steps/,
  },
  {
    name: "nested loops with an empty body",
    source: () =>
      "for i in 0..9999 { for j in 0..9999 { for k in 0..9999 { } } }",
    answer: /limit of 20000000 steps/,
  },
  {
    name: "nested quantifiers",
    source: () => checking("forall i in 0..9999: forall j in 0..9999: X a"),
    answer: /limit of 20000000 steps/,
  },
  {
    name: "a hundred million transitions",
    source: () =>
      "actions { a } component S { initial s for i in 0..9999 { for j in 0..9999 { q[i] -> q[j]: a } } }",
    answer: /limit of 20000000 steps/,
  },
  {
    name: "a hundred million states",
    source: () =>
      "actions { a } component S { initial s for i in 0..9999 { for j in 0..9999 { q[i][j] -> s: a } } }",
    answer: /limit of 20000000 steps/,
  },
  {
    name: "a million components",
    source: () => "for i in 0..999999 { component C[i] { initial s } }",
    answer: /limit of 20000000 steps/,
  },
  {
    name: "four components of three million states that may have errors",
    source: () =>
      "actions { a } for i in 1..4 { component C[i] { var x: 0..2999999 = 0; loop a do x = x + 1 - 3000000 * count(x == 2999999) } }",
    answer: /limit of 8000000 states; the largest is `C\[1\]`/,
  },
  {
    name: "a property doubled sixty times",
    source: () =>
      `${SMALL}prop p[0] = a for i in 1..60 { prop p[i] = p[i - 1] U p[i - 1] }`,
    answer: /limit of 20000000 steps/,
  },
  {
    name: "a chain of 100,000 properties",
    source: () =>
      `${SMALL}prop p[0] = a for i in 1..100000 { prop p[i] = X p[i - 1] }`,
    answer: /limit of 400 levels/,
  },
  {
    name: "a constant squared sixty times",
    source: () =>
      `const c0 = 3\n${many(60, (i) => `const c${i + 1} = c${i} * c${i}`)}`,
    answer: /limit of 4096 bits/,
  },
  {
    name: "a number of a million digits",
    source: () => `const N = ${"9".repeat(1e6)}`,
    answer: /limit of 4096 bits/,
  },
  {
    name: "arithmetic on large fractions in a loop",
    source: () =>
      `const H = ${"7".repeat(250)}/${"3".repeat(249)}1 for i in 1..999999 { if H * H + i / H > 0 { } }`,
    answer: /limit of 20000000 steps/,
  },
  {
    name: "a[0..99999][0..99999]",
    source: () => "actions { a[0..99999][0..99999] }",
    answer: /limit of 20000000 steps/,
  },
  {
    name: "100,000 action groups",
    source: () => "for i in 1..100000 { actions { a[i] } }",
    answer: /limit of 2000/,
  },
  {
    name: "a chain of 100,000 equations",
    source: () =>
      "actions { a[0] for i in 1..100000 { b[i]; a[i] = a[i - 1] + b[i] } }",
    answer: /limit/,
  },
  {
    name: "a name of a million letters",
    source: () => `actions { ${"a".repeat(1e6)} }`,
    answer: /limit of 1000 bytes/,
  },
  {
    name: "17 MB of text",
    source: () => "#".repeat(17 << 20),
    answer: /limit of 16 MB/,
  },
  {
    name: "16 MB of stray symbols",
    source: () => "?\n".repeat(8e6),
    answer: /not part of the language/,
  },
];

/** Input that is read, and then answered or given up on. @type {Extreme[]} */
export const SEARCHED = [
  {
    name: "a variable that counts to a billion",
    source: () =>
      "actions { a, b } component S { var x: 0..1000000000 = 0; loop a do x = x + 1; loop b do x = 0 } check main: S |= G S.x < 9",
    answer: /^fails$/,
  },
  {
    name: "a thousand lines in each of a million states",
    source: () =>
      "actions { a } component S { var x: 0..999999 = 0; loop a do x = (x + 1) % 1000000; loop a do x = 0 for i in 0..999 { loop a when x < -i } } check main: S |= G S.x < 9",
    answer: /^fails$/,
  },
  {
    name: "100,000 loops on each of 100,000 states",
    source: () =>
      "actions { a[0..99999] } component S { initial s for i in 0..99999 { q[i] -> s: a[0]; loop a[i] } } check main: S |= G !a[7]",
    answer: /^fails$/,
  },
  {
    name: "a choice of 50,000 actions in a formula",
    source: () =>
      "actions { a[0..99999] } component S { initial s; loop a[3] } check main: S |= G exists i in 0..49999: a[i]",
    answer: /^holds$/,
  },
  {
    name: "a formula about 3,000 components",
    source:
      () => `actions { a } for i in 1..3000 { component C[i] { initial s; s -> t: a; t -> s: a } } system All = C[1..3000]
      check main: All |= G (a -> exists i in 1..3000: C[i].s & a | X C[i].s & a)`,
    answer: /^holds$|limit/,
  },
  {
    name: "a deadline of 100,000 steps",
    source: () => checking("G (a -> F[0..100000] b)"),
    answer: /^fails$|limit/,
  },
  {
    name: "a chain of 100,000 conjuncts",
    source: () => checking(many(1e5, () => "a", " & ")),
    answer: /^holds$/,
  },
  {
    name: "100,000 distinct temporal conjuncts",
    source: () => checking(many(1e5, (i) => `X[${i}] a`, " & ")),
    answer: /^holds$/,
  },
  {
    name: "a sum of 100,000 terms",
    source: () =>
      `const N = ${many(1e5, () => "1", " + ")}\n${checking("X[N] a")}`,
    answer: /^holds$/,
  },
  {
    name: "a chain of 100,000 systems",
    source: () =>
      `${SMALL}system T[0] = S for i in 1..100000 { system T[i] = T[i - 1] } check main: T[100000] |= G a`,
    answer: /^holds$/,
  },
  ...[
    "a W ",
    "b U ",
    "a <-> X ",
    "G F X ",
    "X !captures ",
    "!composable G X ",
    "E G A F ",
  ].map((level) => ({
    name: `\`${level}\` nested to the limit`,
    source: () =>
      checking(
        `${level.repeat(Math.floor(398 / (level.match(/[WUGFXAE!>]|c\w+/g)?.length ?? 1)))}a`,
      ),
    answer: /^(holds|fails)$|limit/,
  })),
  {
    name: "a formula with 2^40 obligations",
    source: () =>
      `${independent(1, "loop on[i]; loop off[i]")} check main: All |= F (on[1] & X[40] off[1]) | G (on[1] -> X[40] on[1])`,
    answer: /^holds$|limit/,
  },
  {
    name: "a state with 2^40 successors",
    source: () =>
      `${independent(40, "s -> s: off[i]; s -> t: on[i]; t -> t: off[i]")} check main: All |= G F true & F captures off[1]`,
    // `on[1]` can happen only once.
    answer: /^holds$/,
  },
  {
    name: "a million-step counterexample",
    source: () =>
      "actions { a, b } component S { initial q[0] for i in 0..999998 { q[i] -> q[i + 1]: a } q[999999] -> q[0]: b } check main: S |= G a",
    answer: /^fails$/,
  },
];

/** Texts that grow with `size`, each in another direction. @type {Record<string, (size: number) => string>} */
export const GROWING = {
  "written transitions": (size) =>
    `actions { a } component S { initial q0\n${many(size, (i) => `q${i} -> q${i + 1}: a @ ${i % 7}`)} }`,
  "generated transitions": (size) =>
    `actions { a } component S { initial q[0] for i in 0..${size} { q[i] -> q[i + 1]: a } }`,
  "distinct preferences": (size) =>
    `actions { a } component S { initial s for i in 0..${size} { s -> s: a @ i / 7 } }`,
  actions: (size) =>
    `actions { a[0..${size}] } component S { initial s for i in 0..${size} { loop a[i] } }`,
  components: (size) =>
    `actions { a } for i in 0..${size / 10} { component C[i] { initial s; loop a } } system S = C[0..${size / 10}]`,
  checks: (size) =>
    SMALL + many(size / 10, (i) => `check c${i}: S |= G (a -> F b)`),
  constants: (size) =>
    `const c0 = 0\n${many(size, (i) => `const c${i + 1} = c${i} + 1`)}`,
  conjuncts: (size) => checking(many(size, (i) => `X[${i % 1000}] a`, " & ")),
  "steps of a kept trace": (size) =>
    `${SMALL}keep long: S = ${many(size, () => "a", ", ")}`,
  "unreachable states": (size) =>
    `actions { a } component S { initial s\n${many(size, (i) => `q${i} -> s: a`)} }`,
  "comments with emoji": (size) =>
    many(size, (i) => `const c${i} = 1 # 🚁 é ﬁ`),
};
