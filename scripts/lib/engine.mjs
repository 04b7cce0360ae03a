// Builds pkg/, and knows whether it matches the Rust sources.
import { createHash } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, sep } from "node:path";
import { joined, packageNotice } from "./notices.mjs";
import { fail, output, readText, root, run, runNpmTool } from "./shell.mjs";
import { pathRemaps, TARGET } from "./target.mjs";
import { ensureWasmToolchain } from "./toolchain.mjs";

const STAMP = join(root, "pkg", "source-hash");
const STACK_BYTES = 4 << 20;

/** @returns {boolean} */
export function engineIsCurrent() {
  return (
    existsSync(STAMP) && readFileSync(STAMP, "utf8").trim() === sourceHash()
  );
}

/** @returns {void} */
export function ensureEngine() {
  if (engineIsCurrent()) return;
  console.log("The Rust sources changed: rebuilding pkg/.");
  buildEngine();
}

/** @returns {void} */
export function buildEngine() {
  const hash = sourceHash();
  const environment = ensureWasmToolchain();
  const flags = [`-Clink-arg=-zstack-size=${STACK_BYTES}`, ...pathRemaps()];
  const built = join(root, "target", "wasm-pack");
  run(
    "wasm-pack",
    [
      ...["build", "--mode", "no-install", "--target", "web", "--release"],
      ...["--no-pack", "--out-dir", built, linkTimeOptimizable()],
    ],
    {
      env: {
        ...environment,
        // Small functions are also quicker: V8 takes longer to optimize large ones than most checks last.
        CARGO_PROFILE_RELEASE_OPT_LEVEL: "s",
        CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f"),
      },
    },
  );
  const pkg = join(root, "pkg");
  mkdirSync(pkg, { recursive: true });
  const wasm = "soft_automata_bg.wasm";
  runNpmTool("wasm-opt", [
    ...["-O2", "--strip-debug", "--strip-producers"],
    // Hot loops are kept in functions of their own, which V8 can optimize between two calls.
    "--one-caller-inline-max-function-size=20",
    ...[join(built, wasm), "-o", join(pkg, wasm)],
  ]);
  for (const file of ["soft_automata.js", "soft_automata.d.ts"]) {
    copyFileSync(join(built, file), join(pkg, file));
  }
  writeFileSync(join(pkg, "vocabulary.json"), `${vocabulary()}\n`);
  writeFileSync(join(pkg, "licenses.txt"), crateLicenses());
  writeFileSync(STAMP, `${hash}\n`);
}

/**
 * Cargo skips link-time optimization for a crate that is also an rlib, so wasm-pack gets a copy of
 * the manifest without that.
 * @returns {string} the copy's folder
 */
function linkTimeOptimizable() {
  const folder = join(root, "target", "engine");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const manifest = readFileSync(join(root, "Cargo.toml"), "utf8");
  writeFileSync(
    join(folder, "Cargo.toml"),
    `${manifest.replace(', "rlib"', "")}\n[workspace]\n`,
  );
  copyFileSync(join(root, "Cargo.lock"), join(folder, "Cargo.lock"));
  // On Windows a junction needs no privilege, unlike other links.
  symlinkSync(join(root, "src"), join(folder, "src"), "junction");
  return folder;
}

/**
 * The editor colours words before the engine has loaded, so it gets them as a file.
 * @returns {string}
 */
function vocabulary() {
  const program = `import { readFileSync } from "node:fs";
    import { initSync, vocabulary } from "./pkg/soft_automata.js";
    initSync({ module: readFileSync("pkg/soft_automata_bg.wasm") });
    console.log(JSON.stringify(vocabulary()));`;
  return (
    output(process.execPath, ["--input-type=module", "--eval", program]) ||
    fail("The engine that was built does not run.")
  );
}

/** The notices of the crates that are compiled into the engine. @returns {string} */
function crateLicenses() {
  const linked = output("cargo", [
    "tree",
    "--target",
    TARGET,
    "--edges",
    "normal,no-proc-macro",
    "--prefix",
    "none",
  ]);
  /** @type {{ packages: { name: string, version: string, source: string | null, license: string, manifest_path: string }[] }} */
  const { packages } = JSON.parse(
    output("cargo", [
      "metadata",
      "--format-version",
      "1",
      "--filter-platform",
      TARGET,
    ]),
  );
  const lines = linked.split("\n").map((line) => line.split(" ", 2).join(" "));
  return joined(
    packages
      .filter(
        ({ name, version, source }) =>
          source && lines.includes(`${name} v${version}`),
      )
      .map(({ name, license, manifest_path }) =>
        packageNotice(name, license, dirname(manifest_path)),
      ),
  );
}

/** @returns {string} */
function sourceHash() {
  const sources = readdirSync(join(root, "src"), { recursive: true })
    .map((file) => `src/${String(file).replaceAll(sep, "/")}`)
    .filter(
      (file) => /\.(rs|maude|pml)$/.test(file) && !file.startsWith("src/bin/"),
    )
    .sort();
  const hash = createHash("sha256");
  const recipe = [
    "Cargo.toml",
    "Cargo.lock",
    "scripts/lib/engine.mjs",
    "scripts/lib/notices.mjs",
  ];
  for (const file of [...recipe, ...sources]) {
    hash.update(`${file}\0`).update(readText(join(root, file)));
  }
  return hash.digest("hex");
}
