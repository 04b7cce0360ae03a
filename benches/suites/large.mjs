// The explicit engine on three large models, against SPIN and against code written for each one alone.
import assert from "node:assert/strict";
import { join } from "node:path";
import { spin } from "../../scripts/lib/peers.mjs";
import { root, run, which } from "../../scripts/lib/shell.mjs";
import { cold } from "../cold.mjs";
import {
  medians,
  met,
  printed,
  read,
  rounded,
  skipped,
  table,
  time,
} from "../measure.mjs";
import { buildCommandLine } from "../native.mjs";

/** Each with the size that `floor.c` takes. */
const MODELS = Object.entries({ survey: 100, philosophers: 15, fleet: 5 });
/** @returns {void} */
export default function large() {
  if (spin()) againstSpin();
  else skipped("SPIN");
  if (which("cc")) againstFloor();
  else skipped("a C compiler");
  scaling();
}

/** @param {string} source @returns {import("../cold.mjs").Cold} */
function holding(source) {
  const result = cold("check", source, { engine: "explicit" });
  assert.equal(result.verdict, "holds", result.reason);
  return result;
}

/** @returns {void} */
function againstSpin() {
  const rows = MODELS.map(([name]) => {
    const [ours = 0, theirs = 0] = medians(() => [
      holding(read(`benches/models/${name}.sca`)).seconds,
      Number(JSON.parse(printed("benches/peers/run-spin", [name])).search),
    ]);
    return [
      name,
      `${rounded(ours)} s`,
      `${rounded(theirs)} s`,
      rounded(theirs / ours),
      met(theirs >= 3 * ours),
    ];
  });
  table("`check` in wasm, from text to verdict", [
    ["Model", "Ours", "SPIN's search", "Times as fast", "At least 3"],
    ...rows,
  ]);
}

/** @returns {void} */
function againstFloor() {
  const [sca, floor] = [buildCommandLine(), join(root, "target/floor")];
  run("cc", ["-O2", "-o", floor, "benches/peers/floor.c"]);
  const rows = MODELS.map(([name, size]) => {
    const compose = () =>
      printed(sca, [
        "compose",
        "--engine=explicit",
        `benches/models/${name}.sca`,
        "Main",
        "--counts",
        "--json",
      ]);
    const walk = () => printed(floor, [name, String(size)]);
    /** @type {import("../../package/node.js").Composition} */
    const { stateCount, transitionCount } = JSON.parse(compose());
    assert.deepEqual(
      [stateCount, transitionCount],
      walk().split(" ", 2).map(Number),
    );
    const [ours = 0, theirs = 0] = medians(() => [time(compose), time(walk)]);
    return [
      name,
      stateCount.toLocaleString("en"),
      transitionCount.toLocaleString("en"),
      `${rounded(ours)} ms`,
      `${rounded(theirs)} ms`,
      rounded(ours / theirs),
      met(ours <= 3 * theirs),
    ];
  });
  table("Native `compose`, counts alone", [
    [
      "Model",
      "States",
      "Transitions",
      "Ours",
      "`floor.c`",
      "Times as long",
      "At most 3",
    ],
    ...rows,
  ]);
}

/** @returns {void} */
function scaling() {
  const survey = read("benches/models/survey.sca");
  const [states = 0, seconds = 0, bytes = 0, ...larger] = medians(() =>
    [survey, survey.replace("W = 100", "W = 316")]
      .map(holding)
      .flatMap((result) => [result.states, result.seconds, result.bytes]),
  );
  const [moreStates = 0, moreSeconds = 0, moreBytes = 0] = larger;
  table("`check` of survey in wasm, at two sizes", [
    ["W", "States", "Time", "Bytes a state", "Target"],
    [
      "100",
      states.toLocaleString("en"),
      `${rounded(seconds)} s`,
      rounded(bytes / states),
      `under 80 bytes: ${met(bytes < 80 * states)}`,
    ],
    [
      "316",
      moreStates.toLocaleString("en"),
      `${rounded(moreSeconds)} s, ${rounded(moreSeconds / seconds)} times as long`,
      rounded(moreBytes / moreStates),
      `at most 15 times: ${met(moreSeconds <= 15 * seconds)}`,
    ],
  ]);
}
