// Other people's models, against their published answers and against SPIN.
//
// A NAME.pml beside a NAME.sca is the same model for SPIN.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { spin } from "../../scripts/lib/peers.mjs";
import { cold } from "../cold.mjs";
import {
  medians,
  met,
  rounded,
  skipped,
  sum,
  table,
  time,
} from "../measure.mjs";
import { published } from "../published.mjs";

/** @typedef {import("../published.mjs").Model} Model */

const COUNT_SECONDS = 15;
const CHECK_SECONDS = 30;
const MOST_CHECKED_STATES = 500_000;
const MOST_COUNTED_STATES = 30_000_000;

/** @param {string} folder @returns {void} */
export default function outside(folder) {
  const models = published(folder);
  counts(
    models.filter(
      ({ verdicts, states }) => !verdicts && states <= MOST_COUNTED_STATES,
    ),
  );
  checks(
    models.filter(
      ({ verdicts, states }) => verdicts && states <= MOST_CHECKED_STATES,
    ),
  );
}

/** @param {Model[]} models @returns {void} */
function counts(models) {
  if (models.length === 0) return;
  if (!spin()) skipped("SPIN");
  /** @type {number[]} */
  const ratios = [];
  const rows = models.map(({ name, path, source, states }) => {
    const [ours = 0, bytes = 0, theirs = 0] = withVerifier(
      `${path}.pml`,
      (search) =>
        medians(() => {
          const result = cold("count", source);
          assert.equal(result.states, states, `${name}: ${result.reason}`);
          return [
            result.seconds,
            result.bytes,
            search ? time(search) / 1000 : 0,
          ];
        }),
    );
    if (theirs > 0) ratios.push(theirs / ours);
    const isMet =
      ours <= COUNT_SECONDS && (states < 1e6 || bytes <= 100 * states);
    return [
      name,
      states.toLocaleString("en"),
      `${rounded(ours)} s`,
      states < 1e6 ? "" : rounded(bytes / states),
      theirs > 0 ? `${rounded(theirs)} s` : "",
      theirs > 0 ? rounded(theirs / ours) : "",
      met(isMet && (theirs === 0 || ours <= theirs)),
    ];
  });
  table("Published state counts in wasm, from text to answer", [
    [
      "Model",
      "States",
      "Ours",
      "Bytes a state",
      "SPIN's search",
      "Times as fast",
      "In 15 s and 100 bytes, never slower",
    ],
    ...rows,
  ]);
  if (ratios.length === 0) return;
  const mean = Math.exp(sum(ratios.map(Math.log)) / ratios.length);
  console.log(
    `\nGeometric mean: ${rounded(mean)} times as fast. At least 3: ${met(mean >= 3)}.`,
  );
}

/**
 * Compiles SPIN's verifier, if there is a model for it, and lends `use` its search.
 * @template T @param {string} promela @param {(search?: () => void) => T} use @returns {T}
 */
function withVerifier(promela, use) {
  if (!spin() || !existsSync(promela)) return use();
  const cwd = mkdtempSync(join(tmpdir(), "pan-"));
  const run = (/** @type {string} */ line, /** @type {string[]} */ ...more) => {
    const [program = "", ...flags] = line.split(" ");
    return execFileSync(program, [...flags, ...more], {
      cwd,
      encoding: "utf8",
    });
  };
  try {
    run("spin -o1 -o2 -o3 -a", promela);
    run("cc -O2 -w -DSAFETY -DNOREDUCE -DNOFAIR -DNOBOUNDCHECK -o pan pan.c");
    return use(() =>
      assert.doesNotMatch(run("./pan -E -n -w23 -m3000000"), /too small/),
    );
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** @param {Model[]} models @returns {void} */
function checks(models) {
  if (models.length === 0) return;
  const rows = models.map(({ name, source, states, verdicts = {} }) => {
    const [counted, checked] = [cold("count", source), cold("check", source)];
    assert.equal(counted.states, states, `${name}: ${counted.reason}`);
    for (const [check, verdict] of Object.entries(verdicts)) {
      assert.equal(checked.verdicts?.[check], verdict, `${check} of ${name}`);
    }
    return [
      name,
      states.toLocaleString("en"),
      String(Object.keys(verdicts).length),
      `${rounded(checked.seconds)} s`,
      met(checked.seconds <= CHECK_SECONDS),
    ];
  });
  table("Published verdicts in wasm, all of a model's checks from its text", [
    ["Model", "States", "Verdicts", "Time", "In 30 s"],
    ...rows,
  ]);
}
