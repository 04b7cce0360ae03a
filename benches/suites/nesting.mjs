// `captures` and `composable` over liveness formulas, nested under negation.
import { coldCheck } from "../cold.mjs";
import { read, rounded, table } from "../measure.mjs";

const DEPTHS = [1, 2, 3, 4, 5, 6];
const PATIENCE_SECONDS = 30;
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
 * @type {Record<string, (inner: string, a: string, b: string) => string>}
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

/** @param {(inner: string, a: string, b: string) => string} wrap @param {number} depth @returns {string} */
function nested(wrap, depth) {
  if (depth === 0) return "discharge1";
  const [a = "", b = ""] = [depth - 1, depth].map(
    (index) => ACTIONS[index % ACTIONS.length],
  );
  return `${depth % 2 === 1 ? "captures" : "composable"} (${wrap(nested(wrap, depth - 1), a, b)})`;
}

/** @returns {void} */
export default function nesting() {
  const drone = read("tests/conformance/paper-drone.sca").split("\ncheck ")[0];
  const rows = Object.entries(FAMILIES).map(([family, wrap]) => [
    `\`${family}\``,
    ...DEPTHS.map((depth) => {
      const { verdict, seconds } = coldCheck(
        `${drone}\ncheck main: Drone |= ${nested(wrap, depth)}`,
        PATIENCE_SECONDS,
      );
      return `${rounded(1000 * seconds)} ms, ${verdict}`;
    }),
  ]);
  table("Nested connectives on the drone, in wasm, cold", [
    ["Each level", ...DEPTHS.map((depth) => `Depth ${depth}`)],
    ...rows,
  ]);
}
