// The diagnosis of a long log, in each form that logs come in.
import assert from "node:assert/strict";
import { diagnose } from "../../package/node.js";
import { medianTime, met, read, rounded, table } from "../measure.mjs";

const STEPS = 100_000;
const ROUND = ["snapshot1", "move2", "charge", "charge", "charge"];

const steps = Array.from({ length: STEPS }, (_, step) => ({
  time: new Date(Date.UTC(2031, 4, 1, 0, 0, step)).toISOString(),
  action: ROUND[step % ROUND.length] ?? "",
  note: `reading ${step}`,
}));
const actions = steps.map(({ action }) => action);

const FORMS = Object.entries({
  "A word": actions.join(", "),
  "Quotes and arrows": actions.map((action) => `“${action}”`).join(" → "),
  "Numbers, on one line": actions
    .map((action, step) => `${step + 1}. ${action}`)
    .join(", "),
  "Time stamps": steps
    .map(({ time, action }) => `[${time}] ${action}`)
    .join("\n"),
  "Aligned columns": steps
    .map(({ time, action, note }) => `${time} INFO ${action} ${note}`)
    .join("\n"),
  CSV: `Flight log\ntime,action,note\n${steps.map(({ time, action, note }) => `${time},${action},"${note}"`).join("\n")}`,
  "JSON records": JSON.stringify(steps),
});

/** @returns {void} */
export default function histories() {
  const source = read("examples/drone.sca");
  const rows = FORMS.map(([form, text]) => {
    const run = () => diagnose(source, "Drone", text);
    const { history, admitted } = run();
    assert(admitted && history?.stepCount === STEPS, form);
    const milliseconds = medianTime(run);
    return [
      form,
      `${rounded(Buffer.byteLength(text) / 1e6)} MB`,
      `${rounded(milliseconds)} ms`,
      met(milliseconds < 1000),
    ];
  });
  table(`A log of ${rounded(STEPS)} steps in wasm, read and diagnosed`, [
    ["Form", "Size", "Time", "Under 1 s"],
    ...rows,
  ]);
}
