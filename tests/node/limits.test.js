// Past a limit there is an answer that names it, never a trap, and the module keeps working.
import { expect, test } from "vitest";
import { REFUSED, SEARCHED } from "../../benches/extremes.mjs";
import { TASKS } from "../../benches/outcome.mjs";
import * as engine from "../../package/node.js";
import { drone } from "./support.js";

test.each([...REFUSED, ...SEARCHED])("$name", (extreme) => {
  const { verdict, reason } = TASKS.check(extreme.source(), engine);
  expect(reason ?? verdict).toMatch(extreme.answer);
  expect(verdict === "refused").toBe(REFUSED.includes(extreme));
  expect(engine.compose(drone, "Drone").stateCount).toBe(10);
});
