// Each place where the engine changes its method, measured on both sides.
import assert from "node:assert/strict";
import { cold } from "../cold.mjs";
import { medians, rounded, table } from "../measure.mjs";

/** Four counters that take turns: 390,625 states, each with four transitions. @param {string} more @returns {string} */
const counters = (more) => `
  for i in 0..3 { component C[i] { var x: 0..24 = 0; loop tick[i] do x = (x + 1) % 25; loop others } }
  ${more}`;

/** The same steps, each under many names of which the state picks one. @param {number} names @returns {string} */
const manyActions = (names) => `
  const K = ${names}
  actions { tick[0..3][0..24][0..K - 1] }
  for i in 0..3 { component C[i] {
    var x: 0..24 = 0
    for v in 0..24 { loop tick[i][v][0..K - 1] when x == v do x = (x + 1) % 25 }
    loop others
  } }
  component Clock {
    var now: 0..K - 1 = 0
    for k in 0..K - 1 { loop tick[0..3][0..24][k] when now == k }
    loop wake when now < K - 1 do now = now + 1
  }
  actions { wake, sleep }
  component Night { initial s; loop sleep }
  system Main = C[0..3] * Clock * Night`;

/** @param {number} count @returns {string} */
const bystanders = (count) =>
  counters(`actions { tick[0..3], own[1..${count}] }
    for i in 1..${count} { component B[i] { initial s; loop own[i] when false; loop others } }
    system Main = C[0..3] * B[1..${count}]`);

/** Unreachable states make a state wide. @param {number} words @returns {string} */
const wide = (words) =>
  counters(`actions { tick[0..3], never }
    for i in 1..${8 * words - 5} { component P[i] { initial s[0]; for k in 1..255 { s[k] -> s[0]: never }; loop others } }
    system Main = C[0..3] * P[1..${8 * words - 5}]`);

/** Two counters whose steps have this many costs each. @param {number} costs @returns {string} */
const manyPreferences = (costs) => `
  actions { tick[0..1] }
  for i in 0..1 { component C[i] {
    threshold inf; var x: 0..799 = 0
    loop tick[i] @ x % ${costs} do x = (x + 1) % 800; loop tick[1 - i] @ x % ${costs}
  } }
  system Main = C[0..1]`;

/** Two counters that move at once, each in a group of its own. @param {number} names @returns {string} */
const twoGroups = (names) => `
  for i in 0..1 {
    actions { tick[i][0..${names - 1}], rest[i] }
    component C[i] { var x: 0..599 = 0; loop tick[i][x % ${names}] do x = (x + 1) % 600; loop rest[i] }
  }
  system Main = C[0..1]`;

/** @param {string} lines @returns {string} */
const twoCounters = (lines) => `
  actions { up[0..1], down[0..1] }
  for i in 0..1 { component C[i] { var x: 0..599 = 0; ${lines}; loop others } }
  system Main = C[0..1]`;

/** @type {[string, string, string, string, string][]} */
const PAIRS = [
  ["Actions", "1,000", manyActions(10), "50,000", manyActions(500)],
  ["Components that stand by", "2", bystanders(2), "5,000", bystanders(5000)],
  ["Words in a state", "1", wide(1), "2", wide(2)],
  ["Words in a state", "2", wide(2), "3", wide(3)],
  [
    "Labels in the table, or looked up",
    "16,200",
    manyPreferences(90),
    "17,298",
    manyPreferences(93),
  ],
  [
    "Joint moves in one table, or two",
    "16,641",
    twoGroups(128),
    "22,801",
    twoGroups(150),
  ],
  [
    "Targets of an action",
    "1",
    twoCounters(
      "loop up[i] do x = (x + 1) % 600; loop down[i] do x = (x - 1) % 600",
    ),
    "2",
    twoCounters(
      "loop up[i] do x = (x + 1) % 600; loop up[i] do x = (x - 1) % 600; loop down[i] when false",
    ),
  ],
];

/** @returns {void} */
export default function cliffs() {
  const rows = PAIRS.map(([what, few, small, many, large]) => {
    const [before = 0, after = 0] = medians(
      () => [small, large].map(nanoseconds),
      3,
    );
    return [
      what,
      few,
      rounded(before),
      many,
      rounded(after),
      rounded(after / before),
    ];
  });
  table("Counting in wasm: nanoseconds a transition, after reading", [
    ["What changes", "From", "ns", "To", "ns", "Times as long"],
    ...rows,
  ]);
}

/** @param {string} source @returns {number} */
function nanoseconds(source) {
  const {
    seconds,
    transitions = 0,
    reason,
  } = cold("count", source, { engine: "explicit" });
  assert(transitions > 1e6, reason ?? `only ${transitions} transitions`);
  return ((seconds - cold("read", source).seconds) * 1e9) / transitions;
}
