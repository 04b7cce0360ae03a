// `npm run fuzz -- TARGET [SECONDS]`: fuzzes one target. The Rust ones need a C++ compiler.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { fail, output, root, run, runNpmTool } from "./lib/shell.mjs";
import { ensureRust } from "./lib/toolchain.mjs";

const TARGETS = ["parser", "analyze", "check", "link"];
const SEEDS = ["examples", "tests/conformance", "tests/faults"];
/** libFuzzer's coverage counters. The crate has no unsafe code, so it needs no sanitizer. */
const INSTRUMENTED = [
  "--cfg=fuzzing",
  "-Cpasses=sancov-module",
  "-Cllvm-args=-sanitizer-coverage-level=4",
  "-Cllvm-args=-sanitizer-coverage-inline-8bit-counters",
  "-Cllvm-args=-sanitizer-coverage-pc-table",
  "-Cllvm-args=-sanitizer-coverage-trace-compares",
  "-Copt-level=2",
];

const [target = "", seconds = "600"] = process.argv.slice(2);
if (!TARGETS.includes(target)) fail(`The targets are ${TARGETS.join(", ")}.`);
if (target === "link") fuzzLinks();
else fuzzEngine();

/** @returns {void} */
function fuzzLinks() {
  ensureDependencies();
  runNpmTool("vitest", ["run", "link-fuzz", "--testTimeout=0"], {
    env: { ...process.env, FUZZ_SECONDS: seconds },
  });
}

/** @returns {void} */
function fuzzEngine() {
  ensureRust();
  const folder = join(root, "target", "fuzz");
  const corpus = join(folder, "corpus", target);
  mkdirSync(corpus, { recursive: true });
  // Naming the platform keeps the flags away from build scripts.
  const host = output("rustc", ["--print", "host-tuple"]);
  run(
    "cargo",
    [
      ...["run", "--locked", "--example", "fuzz"],
      ...["--target", host, "--target-dir", folder, "--"],
      ...[`-max_total_time=${seconds}`, "-max_len=3000", "-timeout=20"],
      ...["-dict=fuzz/tokens.dict", `-artifact_prefix=${folder}/`],
      ...[corpus, ...SEEDS],
    ],
    {
      env: {
        ...process.env,
        FUZZ_TARGET: target,
        RUSTFLAGS: INSTRUMENTED.join(" "),
      },
    },
  );
}
