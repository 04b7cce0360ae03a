// Exports of large models, run by the commands that they print.
import { describe, expect, test } from "vitest";
import { exportModel } from "../../package/node.js";
import { pdflatex, spin, spotPython } from "../../scripts/lib/peers.mjs";
import { which } from "../../scripts/lib/shell.mjs";
import {
  failInSpot,
  failsInMaude,
  failsInSpin,
  graphviz,
  requireOnePage,
} from "./exports-tools.js";
import { needs, read } from "./support.js";

const LONG = { timeout: 600_000 };
const fault = (name) => read(`tests/faults/${name}.sca`);
const sized = (source, size) =>
  source.replace(/const N = \d+/, `const N = ${size}`);

const ring = (size) => sized(fault("tikz-ring"), size - 1);
const wide = (size) => sized(fault("promela-wide"), size);

const MANY_ACTIONS = `actions { a[0..4999] }
  component C { initial c[0]  for i in 0..4999 { c[i] -> c[(i + 1) % 5000]: a[i] } }
  check c: C |= G !a[4999]`;

const TOKEN = `const N = 300  actions { pass[0..N - 1] }
  for i in 0..N - 1 { component C[i] {
    var has: bool = i == 0
    loop pass[i] when has do has = false
    loop pass[(i + N - 1) % N] do has = true
    loop others } }
  system S = C[0..N - 1]
  check c: S |= G count(C[0..N - 1].has) == 1`;

/** The two first wrap together after 707 * 708 = 500,556 steps. */
const DEEP = `actions { a, wrapA }  actions { b, wrapB }
  component A { var n: 0..706 = 0  loop a when n < 706 do n = n + 1  loop wrapA when n == 706 do n = 0 }
  component B { var n: 0..707 = 0  loop b when n < 707 do n = n + 1  loop wrapB when n == 707 do n = 0 }
  system S = A * B
  check c: S |= G !(wrapA + wrapB)
  check again: S |= G F (wrapA + wrapB)`;

const APART = `${wide(20)}
  check apart: S |= G forall i in 1..N: forall j in i + 1..N: C[i].a <-> C[j].a`;

const [SPIN, MAUDE, SPOT] = ["promela", "maude", "hoa"];
const ALL = [SPIN, MAUDE, SPOT];

describe.each([
  [
    "750 transitions",
    fault("promela-inline"),
    "Counter",
    "resets",
    true,
    [SPIN],
  ],
  ["60 probabilities", fault("promela-table"), "S", "c", true, ALL],
  [
    "a name of the C library",
    fault("promela-name"),
    "quick_exit",
    "c",
    false,
    ALL,
  ],
  [
    "a violation 160,400 steps deep",
    fault("promela-depth"),
    "S",
    "apart",
    true,
    [SPIN, SPOT],
  ],
  ["5,000 transitions", ring(5000), "Counter", "resets", true, ALL],
  ["5,000 actions", MANY_ACTIONS, "C", "c", true, [SPIN, MAUDE]],
  ["300 components that halt", wide(300), "S", "c", true, ALL],
  ["1,500 components that halt", wide(1500), "S", "c", true, [SPIN]],
  ["a formula of 380 state atoms", APART, "S", "apart", false, ALL],
  ["300 components that stand by", TOKEN, "S", "c", false, [SPIN, SPOT]],
  ["a violation 500,000 steps deep", DEEP, "S", "c", true, ALL],
  ["a cycle of 500,000 steps", DEEP, "S", "again", false, [SPIN]],
])("%s", (_, source, system, check, fails, formats) => {
  const exported = (format, name = check) => exportModel(source, name, format);
  if (formats.includes(SPIN))
    needs(spin())("in SPIN", LONG, async () => {
      expect(await failsInSpin(exported(SPIN))).toBe(fails);
    });
  if (formats.includes(MAUDE))
    needs(which("maude"))("in Maude", LONG, async () => {
      expect(await failsInMaude(exported(MAUDE))).toBe(fails);
    });
  if (formats.includes(SPOT))
    needs(spotPython())("in Spot", LONG, async () => {
      const pair = [exported(SPOT, system), exported(SPOT)];
      expect(await failInSpot([pair])).toEqual([fails]);
    });
});

const PARALLEL = `actions { a[1..5000] }
  component C { initial s  s -> t: a[1..5000]  t -> s: a[1..5000]  s -> u: a[1] }`;

const dense = (targets) => `actions { a }
  component C { var n: 0..299 = 0  for k in 1..${targets} { loop a do n = (n + k * k) % 300 } }`;

needs(which("dot")).each([
  ["5,000 states", ring(5000), "Counter", "c[4999]"],
  ["5,000 parallel transitions", PARALLEL, "C", "a[5000]"],
  ["300 components", wide(300), "S", "deadlock"],
  ["3,000 tangled transitions", dense(10), "C", "n=299"],
])("Graphviz draws %s", async (_, source, name, text) => {
  expect(await graphviz(exportModel(source, name, "dot"), "svg")).toContain(
    text,
  );
});

const STAR =
  "actions { a } component C { initial s[0]  for i in 1..299 { s[0] -> s[i]: a } }";

needs(pdflatex()).each([
  ["a ring of 8", fault("tikz-ring"), "Counter", 8],
  ["a ring of 300", ring(300), "Counter", 300],
  ["a star of 300", STAR, "C", 300],
  ["3,000 tangled transitions", dense(10), "C", 300],
  ["5,000 parallel transitions", PARALLEL, "C", 3],
  ["300 states of 300 components", TOKEN, "S", 300],
])("pdflatex fits %s on a page", async (_, source, name, states) => {
  const text = exportModel(source, name, "tikz");
  expect(text.match(/\\node\[local/g)).toHaveLength(states);
  await requireOnePage(text);
});

needs(pdflatex())(
  "pdflatex fits a placement of any size on a page",
  async () => {
    const states = Array.from({ length: 300 }, (_, index) => [
      `c[${index}]`,
      [400 * index, 0],
    ]);
    const placement = { states, curves: [] };
    await requireOnePage(
      exportModel(ring(400), "Counter", "tikz", { placement }),
    );
  },
);

test("TikZ says what to do with a picture that is too large", () => {
  const advice = "export it as `dot`";
  expect(() => exportModel(ring(301), "Counter", "tikz")).toThrow(
    `holds 300 states; ${advice}`,
  );
  const huge = sized(read("benches/models/philosophers.sca"), 40);
  expect(() => exportModel(huge, "Main", "tikz")).toThrow(advice);
  const complete =
    "actions { a } component C { var n: 0..199 = 0  for k in 0..199 { loop a do n = k } }";
  expect(() => exportModel(complete, "C", "tikz")).toThrow(
    `TeX's memory; ${advice}`,
  );
});
