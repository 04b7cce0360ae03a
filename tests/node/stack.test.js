// All that is within the limits works on a small stack. Safari gives a worker about 512 KB.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { test } from "vitest";
import { root } from "../../scripts/lib/shell.mjs";
import { DEEP_MODELS } from "./deep-models.js";

/** Well below Safari's, since its compilers lay out their frames differently. */
const STACK_KB = 384;

test.concurrent.for([
  ["baseline", "--liftoff-only"],
  ["optimizing", "--no-liftoff"],
])(
  "models at the limits fit the stack with V8's %s compiler",
  { timeout: 400_000 },
  async ([, tier], { expect }) => {
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [`--stack-size=${STACK_KB}`, tier, "tests/node/deep-calls.js"],
      { cwd: root },
    );
    expect(JSON.parse(stdout)).toEqual({
      verdicts: Object.fromEntries(
        DEEP_MODELS.map(({ name, verdict }) => [name, [verdict, verdict]]),
      ),
      neverAnswered: [],
    });
  },
);
