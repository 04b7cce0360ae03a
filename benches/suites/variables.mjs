// Variables and branching properties: what they cost over the plain language.
import assert from "node:assert/strict";
import { cold } from "../cold.mjs";
import { medians, met, read, rounded, table } from "../measure.mjs";

/** @param {string} lines @returns {string} */
const alone = (lines) => `actions { a, b, c, d } component Main { ${lines} }`;

const MILLION = alone(`var x: 0..999 = 0; var y: 0..999 = 0
  loop a when x < 999 do x = x + 1; loop b when x > 0 do x = x - 1
  loop c when y < 999 do y = y + 1; loop d when y > 0 do y = y - 1`);

/** @type {[string, string, string, number][]} */
const READINGS = [
  ["A component with a million states", MILLION, "read", 2],
  [
    "`0..1000000000`, counting up",
    alone("var x: 0..1000000000 = 0; loop a do x = x + 1"),
    "read",
    5,
  ],
  [
    "`0..1000000000`, with three values",
    alone(
      "var x: 0..1000000000 = 0; loop a do x = (x + 500000000) % 1500000000",
    ),
    "read",
    2,
  ],
];

/** Each model that has a twin in the short form, with a state that it can always get back to. */
const TWINS = Object.entries({
  survey: "Column.at == 0 & Row.at == 0",
  philosophers: "Philosopher[0].eating",
});

/** @returns {void} */
export default function variables() {
  const readings = READINGS.map(([name, source, expected, target]) => {
    const [seconds = 0] = medians(() => [timed("read", source, expected)], 3);
    return [
      name,
      expected,
      `${rounded(seconds)} s`,
      `${target} s: ${met(seconds < target)}`,
    ];
  });
  table("Reading in wasm, cold", [
    ["Model", "Answer", "Time", "Target"],
    ...readings,
  ]);

  const twins = TWINS.map(([name, home]) => {
    const [plain, short] = [
      read(`benches/models/${name}.sca`),
      read(`benches/models/${name}-short.sca`),
    ];
    assert.equal(
      cold("count", plain).transitions,
      cold("count", short).transitions,
    );
    const branching = short.replace(
      /^check .*/m,
      `check main: Main |= AG EF (${home})`,
    );
    const [before = 0, after = 0, count = 0, reach = 0] = medians(
      () => [
        timed("check", plain, "holds"),
        timed("check", short, "holds"),
        timed("count", short, "counted"),
        timed("check", branching, "holds"),
      ],
      7,
    );
    return [
      name,
      rounded(after / before),
      met(after <= before),
      `${rounded(reach)} s`,
      rounded(reach / count),
      met(reach <= 3 * count),
    ];
  });
  table("The large models in the short form, in wasm", [
    [
      "Model",
      "`check`, against the plain twin",
      "At most 1",
      "`AG EF`",
      "Against `compose`",
      "At most 3",
    ],
    ...twins,
  ]);
}

/** @param {"read" | "count" | "check"} task @param {string} source @param {string} expected @returns {number} */
function timed(task, source, expected) {
  const { verdict, reason, seconds } = cold(task, source, {
    engine: "explicit",
  });
  assert.equal(verdict, expected, reason);
  return seconds;
}
