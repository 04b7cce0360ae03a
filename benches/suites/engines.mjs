// Which of a folder's models each engine finishes, with every published answer right.
import assert from "node:assert/strict";
import { cold } from "../cold.mjs";
import { rounded, table } from "../measure.mjs";
import { published } from "../published.mjs";

const ENGINES = /** @type {const} */ (["explicit", "symbolic", "auto"]);
const SECONDS = 60;

/** @param {string} folder @returns {void} */
export default function engines(folder) {
  const rows = published(folder).map((model) => ({
    model,
    times: ENGINES.map((engine) => seconds(model, engine)),
  }));
  table(
    `The count and every check in wasm, from text, in at most ${SECONDS} s`,
    [
      ["Model", "States", ...ENGINES, "auto, against the better"],
      ...rows.map(({ model, times }) => {
        const [explicit = 0, symbolic = 0, auto = 0] = times;
        const ratio = auto / Math.min(explicit, symbolic);
        return [
          model.name,
          Number.isFinite(model.states)
            ? model.states.toLocaleString("en")
            : "",
          ...times.map((time) =>
            Number.isFinite(time) ? `${rounded(time)} s` : "no",
          ),
          Number.isFinite(ratio) ? rounded(ratio) : "",
        ];
      }),
      [
        `Finished, of ${rows.length}`,
        "",
        ...ENGINES.map((_, column) =>
          String(
            rows.filter(({ times }) => Number.isFinite(times[column])).length,
          ),
        ),
      ],
    ],
  );
}

/**
 * @param {import("../published.mjs").Model} model @param {typeof ENGINES[number]} engine
 * @returns {number} infinite if a limit came first
 */
function seconds({ name, source, states, verdicts = {} }, engine) {
  const found = cold("countAndCheck", source, { engine, seconds: SECONDS });
  if (found.verdict !== "counted") {
    assert.match(found.reason ?? "time limit", /limit/, name);
    return Number.POSITIVE_INFINITY;
  }
  if (Number.isFinite(states))
    assert.equal(found.states, states, `${name} by ${engine}`);
  for (const [check, verdict] of Object.entries(verdicts)) {
    assert.ok(
      [verdict, "unknown"].includes(found.verdicts?.[check] ?? ""),
      `${check} of ${name} by ${engine}`,
    );
  }
  return Object.values(found.verdicts ?? {}).includes("unknown")
    ? Number.POSITIVE_INFINITY
    : found.seconds;
}
