// What it costs to meet a limit, and how reading grows below the limits.
import assert from "node:assert/strict";
import { analyze } from "../../package/node.js";
import { cold } from "../cold.mjs";
import { GROWING, REFUSED, SEARCHED } from "../extremes.mjs";
import { medianTime, met, rounded, table } from "../measure.mjs";

const SIZE = 20_000;

/** @returns {void} */
export default function limits() {
  const rows = [...REFUSED, ...SEARCHED].map(({ name, source }) => {
    const { verdict, seconds, bytes } = cold("check", source(), {
      seconds: 120,
    });
    const target = verdict === "refused" ? met(seconds < 5 && bytes < 1e9) : "";
    return [
      name,
      verdict,
      `${rounded(seconds)} s`,
      `${rounded(bytes / 1e6)} MB`,
      target,
    ];
  });
  table("Extreme input in wasm, cold", [
    ["Input", "Answer", "Time", "Memory", "Refused in 5 s and 1 GB"],
    ...rows,
  ]);

  const growth = Object.entries(GROWING).map(([name, text]) => {
    const [small = 0, large = 0] = [text(SIZE), text(10 * SIZE)].map(
      (source) => {
        assert(
          analyze(source).diagnostics.every(
            ({ severity }) => severity === "warning",
          ),
          name,
        );
        return medianTime(() => analyze(source));
      },
    );
    return [
      name,
      `${rounded(small)} ms`,
      `${rounded(large)} ms`,
      rounded(large / small),
    ];
  });
  table("`analyze` of a model, and of one ten times as large", [
    ["Ten times the", "Before", "After", "Times as long"],
    ...growth,
  ]);
}
