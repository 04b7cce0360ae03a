// `captures` and `composable` over liveness formulas, nested under negation.
import { cold } from "../cold.mjs";
import { read, rounded, table } from "../measure.mjs";

/** @typedef {(inner: string, a: string, b: string) => string} Wrap */

const DEPTHS = [1, 2, 3, 4, 5, 6];
const PATIENCE_SECONDS = 60;
const ACTIONS = [
  "move",
  "snapshot",
  "charge",
  "discharge2",
  "pass",
  "discharge1",
];

/**
 * Each family wraps a formula in one more level. None of these bodies lets the connective move
 * inwards, so each level is a projection, and each negation of one a complement.
 * @type {Record<string, Wrap>}
 */
const FAMILIES = {
  "G F a & G F !φ": (inner, a) => `G F ${a} & G F !${inner}`,
  "G (a -> F b) & !φ": (inner, a, b) => `G (${a} -> F ${b}) & !${inner}`,
  "G (a -> X (!φ U b))": (inner, a, b) => `G (${a} -> X (!${inner} U ${b}))`,
  "G F a & G (b <-> X φ)": (inner, a, b) =>
    `G F ${a} & G (${b} <-> X ${inner})`,
  "G F (a & X F (b & !φ)) & F G !(a & X a)": (inner, a, b) =>
    `G F (${a} & X F (${b} & !${inner})) & F G !(${a} & X ${a})`,
};

/** @param {Wrap} wrap @param {number} depth @returns {string} */
function nested(wrap, depth) {
  if (depth === 0) return "discharge1";
  const [a = "", b = ""] = [depth - 1, depth].map(
    (index) => ACTIONS[index % ACTIONS.length],
  );
  return `${depth % 2 === 1 ? "captures" : "composable"} (${wrap(nested(wrap, depth - 1), a, b)})`;
}

/**
 * The drone's few actions let reduction keep those automata small. In these families each level has
 * a group of its own, so every level multiplies them.
 * @type {Record<string, Wrap>}
 */
const GROWING = {
  "G F b & (a U (b & X !φ))": (inner, a, b) =>
    `G F ${b} & (${a} U (${b} & X !${inner}))`,
  "G F a & G (a -> X F (b & !φ))": (inner, a, b) =>
    `G F ${a} & G (${a} -> X F (${b} & !${inner}))`,
  "G F a & G (a -> F b) & !φ": (inner, a, b) =>
    `G F ${a} & G (${a} -> F ${b}) & !${inner}`,
};

/** @param {Wrap} wrap @param {number} depth @returns {string} */
function withOwnGroups(wrap, depth) {
  let formula = "a[0]";
  for (let level = 1; level <= depth; level++)
    formula = `captures (${wrap(formula, `a[${level}]`, `b[${level}]`)})`;
  return `for i in 0..${depth} {
      actions { a[i], b[i]; both[i] = a[i] + b[i] }
      component C[i] { initial s; s -> s: both[i]; s -> t: a[i]; t -> t: a[i]; t -> s: b[i] }
    }
    system S = C[0..${depth}]
    check main: S |= ${formula}`;
}

/** @param {(depth: number) => string} model @returns {string[]} up to the first depth with no verdict */
function byDepth(model) {
  const cells = [];
  for (const depth of DEPTHS) {
    const { verdict, seconds } = cold("check", model(depth), {
      seconds: PATIENCE_SECONDS,
    });
    cells.push(`${rounded(1000 * seconds)} ms, ${verdict}`);
    if (verdict === "unknown" || verdict === "stopped") break;
  }
  return cells;
}

/** @returns {void} */
export default function nesting() {
  const drone = read("tests/conformance/paper-drone.sca").split("\ncheck ")[0];
  const heading = ["Each level", ...DEPTHS.map((depth) => `Depth ${depth}`)];
  table("Alternating connectives on the drone, in wasm, cold", [
    heading,
    ...Object.entries(FAMILIES).map(([family, wrap]) => [
      `\`${family}\``,
      ...byDepth(
        (depth) => `${drone}\ncheck main: Drone |= ${nested(wrap, depth)}`,
      ),
    ]),
  ]);
  table("`captures` with an action group for each level, in wasm, cold", [
    heading,
    ...Object.entries(GROWING).map(([family, wrap]) => [
      `\`${family}\``,
      ...byDepth((depth) => withOwnGroups(wrap, depth)),
    ]),
  ]);
}
