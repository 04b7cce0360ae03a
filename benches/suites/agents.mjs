// Lifting in a wide system, and an agent's steps on a large floor.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { median, met, read, rounded, table, time } from "../measure.mjs";

const STEPS = 1_000_000;
// An agent that could not wait would turn back for the charger, each time, and never deliver.
const BLOCKS = [[], [], ["north"], [], ["east", "south"], [], ["west"]];

let instances = 0;

/** An engine that has run nothing, so that it is cold and its memory is its own. */
async function freshEngine() {
  const folder = new URL("../../pkg/", import.meta.url);
  /** @type {import("../outcome.mjs").Engine} */
  const engine = await import(`${folder}soft_automata.js?${instances++}`);
  const module = readFileSync(new URL("soft_automata_bg.wasm", folder));
  return { ...engine, memory: engine.initSync({ module }).memory };
}

/** The warehouse with its parcels taken to the far corner. @param {number} side @returns {string} */
function warehouse(side) {
  const last = side - 1;
  const source = read("tests/conformance/extensions/warehouse.sca")
    .replace("FULL = 5", `FULL = ${4 * last + 4}`)
    .replace("threshold 1", "threshold FULL")
    .replaceAll("0..2 =", `0..${last} =`)
    .replaceAll("< 2 do", `< ${last} do`)
    .replace("x == 1 && y == 1", `x == ${last} && y == ${last}`);
  assert(source.includes(`drop when x == ${last}`));
  return source;
}

/** @returns {Promise<void>} */
export default async function agents() {
  const squadron = read("benches/models/squadron.sca");
  const times = [];
  for (let round = 0; round < 5; round++) {
    const { lift } = await freshEngine();
    const run = () => lift(squadron, "rests", { constants: { K: 200 } });
    times.push(time(() => assert.deepEqual(run().components, ["Energy[0]"])));
  }
  table("Lifting in wasm, from text to answer", [
    ["Check", "Time", "Under 2 s"],
    [
      "`rests` in the squadron of 200",
      `${rounded(median(times))} ms`,
      met(median(times) < 2000),
    ],
  ]);

  table(`${rounded(STEPS)} steps towards \`G F drop\` in wasm, some blocked`, [
    [
      "Floor",
      "States",
      "Construction",
      "Mean step",
      "99.9% of steps",
      "Under 1 ms",
      "Memory",
      "Growth",
      "None",
    ],
    // On the small floor, construction leaves no free memory in which a leak could hide.
    await drive(3),
    await drive(30),
  ]);
}

/** @param {number} side @returns {Promise<string[]>} */
async function drive(side) {
  const { Agent, compose, memory } = await freshEngine();
  const source = warehouse(side);
  const start = performance.now();
  const agent = new Agent(source, "Robot", "G F drop");
  const construction = performance.now() - start;
  const durations = new Float64Array(STEPS);
  let [drops, bytes] = [0, 0];
  for (let step = 0; step < STEPS; step++) {
    durations[step] = time(() => {
      const move = agent.step(BLOCKS[step % BLOCKS.length]);
      if (move?.action === "drop") drops += 1;
    });
    if (step === BLOCKS.length) bytes = memory.buffer.byteLength;
  }
  const growth = memory.buffer.byteLength - bytes;
  assert(drops > STEPS / (20 * side) && agent.needs.length > 0);
  const mean = durations.reduce((a, b) => a + b) / STEPS;
  const nearlyAll = durations.sort()[0.999 * STEPS] ?? Number.NaN;
  return [
    `${side} × ${side}`,
    compose(source, "Robot", { graph: false }).stateCount.toLocaleString("en"),
    `${rounded(construction)} ms`,
    `${rounded(mean)} ms`,
    `${rounded(nearlyAll)} ms`,
    met(nearlyAll < 1),
    `${rounded(bytes / 2 ** 20)} MB`,
    `${growth} bytes`,
    met(growth === 0),
  ];
}
