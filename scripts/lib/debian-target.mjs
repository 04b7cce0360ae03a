// The fallback where rustup cannot download the wasm target: Debian's compiler
// ships the standard library's source, so the target can be built from it.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isExecutable, output, run, withPathFirst } from "./shell.mjs";
import { installDebianPackages } from "./system.mjs";
import { libraryFolder, pathRemaps, TARGET } from "./target.mjs";

const RUSTC = "/usr/bin/rustc";

/** @returns {void} */
export function setUpDebianTarget() {
  console.log(
    "rustup could not add the target. Falling back to Debian's compiler.",
  );
  const runAsRoot = installDebianPackages(
    ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"],
    [`add the standard library for ${TARGET} under /usr/lib/rustlib`],
  );
  const crate = mkdtempSync(join(tmpdir(), "wasm-std-"));
  writeFileSync(join(crate, "lib.rs"), "");
  writeFileSync(
    join(crate, "Cargo.toml"),
    '[package]\nname = "empty"\nedition = "2021"\n[lib]\npath = "lib.rs"\n',
  );
  const flags = [
    "-Zforce-unstable-if-unmarked",
    "-Cembed-bitcode=yes",
    "--remap-path-prefix=/usr/lib/rustlib/src/rust=rust",
    ...pathRemaps(),
  ];
  run(
    "/usr/bin/cargo",
    ["build", "--release", "--target", TARGET, "-Zbuild-std=std,panic_abort"],
    {
      cwd: crate,
      env: {
        ...process.env,
        RUSTC,
        RUSTC_BOOTSTRAP: "1",
        CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f"),
        CARGO_TARGET_DIR: join(crate, "target"),
      },
    },
  );
  const built = join(crate, "target", TARGET, "release", "deps");
  const libraries = readdirSync(built)
    .filter((file) => /\.(rlib|rmeta)$/.test(file) && !/^libempty-/.test(file))
    .map((file) => join(built, file));
  runAsRoot("mkdir", ["-p", libraryFolder(RUSTC)]);
  runAsRoot("cp", [...libraries, libraryFolder(RUSTC)]);
  rmSync(crate, { recursive: true });
}

/**
 * Puts Debian's compiler first, with rustup's linker since Debian's has none.
 * @returns {NodeJS.ProcessEnv}
 */
export function debianEnvironment() {
  const hostLibraries = output("rustc", ["--print", "target-libdir"]);
  const linker = join(hostLibraries, "..", "bin", "rust-lld");
  return {
    ...withPathFirst(["/usr/bin"], process.env),
    ...(isExecutable(linker) && {
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker,
    }),
  };
}
