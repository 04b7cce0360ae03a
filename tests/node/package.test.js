// The package as users install it: outside the checkout, and with no Rust on PATH.
import { execFile } from "node:child_process";
import {
  mkdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "vite";
import { expect, test } from "vitest";
import { npmTool, root, which } from "../../scripts/lib/shell.mjs";
import { copyRepository, expectToServe, userEnvironment } from "./checkout.js";
import { read, scratch } from "./support.js";

const PROGRAM = `import { Agent, check, compose, diagnose, lift } from "soft-automata";
const model = "actions { a } component A { threshold 2 initial s loop a @ 1 } check c: A |= G !a";
console.log(compose(model, "A").stateCount, check(model)[0]?.verdict, diagnose(model, "A", "a").suspects.join());
console.log(new Agent(model, "A", "G a").step()?.action, lift(model, "c").components?.length);
`;
const PRINTED = "1 fails A\na undefined\n";
const COMMONJS_PROGRAM = PROGRAM.replace(
  /import (.*) from (".*")/,
  "const $1 = require($2)",
);
const JEST_TEST = `test("a model is read and checked", () => {
  expect(typeof document).toBe(DOCUMENT);
  const { text } = decodeFile(Buffer.from("actions { 走る } component A { threshold 2 initial s loop 走る @ 1 } check c: A |= G !走る"));
  expect(check(text, { maxSeconds: 60 })[0].counterexample.word).toBe("(走る)^w");
  expect(check(text, { thresholds: { A: "0" } })[0].verdict).toBe("vacuous");
  expect(new Agent(text, "A", "G 走る").step().action).toBe("走る");
  expect(() => check("nonsense")).toThrow(Error);
});
test("the package leaves the globals as they are", () => {
  expect(typeof TextEncoder).toBe(DOCUMENT === "object" ? "undefined" : "function");
});
`;
const JEST_IMPORTS = {
  cjs: 'const { Agent, check, decodeFile } = require("soft-automata");',
  mjs: 'import { Agent, check, decodeFile } from "soft-automata";',
};
/** It needs no `console`, which the language's own library lacks. */
const TYPED_PROGRAM = `import init, { Agent, check, type CheckResult, initSync } from "soft-automata";
export const results: CheckResult[] = check("", { onProgress: (states) => states.toFixed() });
export const action: string | undefined = new Agent("", "A", "G a").step()?.action;
export const memory = initSync({ module: new Uint8Array() }).memory;
export const size: number = memory.buffer.byteLength;
export const loading = init({ module_or_path: "engine.wasm" });
// @ts-expect-error
results[0]?.verdict === "perhaps";
`;
const WITH_DOM = `export const own: WebAssembly.Memory = memory;
init({ module_or_path: fetch(new URL("engine.wasm")) });
`;

/** A project whose PATH has Node, git and a shell, and a repository with the working tree. */
async function setUp() {
  const folder = scratch();
  const [bin, repository, project] = ["bin", "repository", "project"].map(
    (name) => join(folder, name),
  );
  for (const path of [bin, repository, project]) mkdirSync(path);
  for (const tool of [
    "node",
    "npm",
    "npx",
    "git",
    "sh",
    "env",
    "sed",
    "basename",
    "uname",
  ])
    symlinkSync(which(tool), join(bin, tool));
  const env = {
    ...userEnvironment,
    PATH: bin,
    REPO: `file://${repository}`,
    CARGO_HOME: join(folder, "no-cargo"),
  };
  const run = async (cwd, program, ...args) =>
    (await promisify(execFile)(program, args, { cwd, env })).stdout;

  await copyRepository(repository);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  writeFileSync(join(project, "main.js"), PROGRAM);
  return { bin, repository, project, env, run };
}

async function expectUsable({ project, env, run }) {
  expect(await run(project, "node", "main.js")).toBe(PRINTED);

  writeFileSync(
    join(project, "typed.ts"),
    `${PROGRAM}// @ts-expect-error\ncheck(model)[0]?.verdict === "perhaps";`,
  );
  await run(
    project,
    npmTool("tsc"),
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "typed.ts",
  );

  await build({
    configFile: false,
    root: project,
    logLevel: "error",
    build: {
      rollupOptions: {
        input: join(project, "main.js"),
        output: { entryFileNames: "bundle.js" },
      },
    },
  });
  expect(
    readFileSync(join(project, "dist", "bundle.js"), "utf8"),
  ).not.toContain("node:fs");
  expect(await run(project, "node", "dist/bundle.js")).toBe(PRINTED);

  await expectToServe("npx soft-automata --port 0", { cwd: project, env });
}

/** The bundle runs in another folder, with no package beside it. */
async function expectToBundleForNode({ project, run }) {
  const elsewhere = scratch();
  writeFileSync(join(project, "main.cjs"), COMMONJS_PROGRAM);
  for (const entry of ["main.js", "main.cjs"]) {
    for (const [format, bundle] of [
      ["cjs", "bundle.cjs"],
      ["esm", "bundle.mjs"],
    ]) {
      await run(
        project,
        npmTool("esbuild"),
        entry,
        "--bundle",
        "--platform=node",
        `--format=${format}`,
        `--outfile=${join(elsewhere, bundle)}`,
      );
      expect(
        await run(elsewhere, "node", bundle),
        `${entry} as ${format}`,
      ).toBe(PRINTED);
    }
  }
}

/** In both of its usual environments and both kinds of module, with no other setting. */
async function expectToWorkInJest({ run }, tarball) {
  const project = scratch();
  writeFileSync(join(project, "package.json"), "{}");
  for (const [extension, imports] of Object.entries(JEST_IMPORTS)) {
    for (const [environment, document] of [
      ["node", "undefined"],
      ["jsdom", "object"],
    ])
      writeFileSync(
        join(project, `${environment}.test.${extension}`),
        `/** @jest-environment ${environment} */\n${imports}\nconst DOCUMENT = "${document}";\n${JEST_TEST}`,
      );
  }
  const jest = ["jest@30", "jest-environment-jsdom@30"];
  await run(project, "npm", "install", "--ignore-scripts", tarball, ...jest);
  for (const [extension, flags] of [
    ["cjs", []],
    ["mjs", ["--experimental-vm-modules"]],
  ]) {
    const command = ["node_modules/jest/bin/jest.js", "--json", "--runInBand"];
    const report = await run(project, "node", ...flags, ...command, extension);
    expect(JSON.parse(report)).toMatchObject({
      numPassedTests: 4,
      success: true,
    });
  }
}

/** For `import` and `require`, with the package's declarations checked too. */
async function expectTypesToStandAlone({ project, run }) {
  const nodeTypes = {
    types: ["node"],
    typeRoots: [join(root, "node_modules", "@types")],
  };
  for (const [options, more] of [
    [{ lib: ["es2020"] }, ""],
    [{ lib: ["esnext"], ...nodeTypes }, ""],
    [{ lib: ["es2022", "dom"] }, WITH_DOM],
  ]) {
    const files = ["imports.mts", "requires.cts"];
    for (const file of files)
      writeFileSync(join(project, file), TYPED_PROGRAM + more);
    const compilerOptions = {
      strict: true,
      noEmit: true,
      module: "node16",
      types: [],
      ...options,
    };
    writeFileSync(
      join(project, "typed.json"),
      JSON.stringify({ compilerOptions, files }),
    );
    const checked = run(project, npmTool("tsc"), "--project", "typed.json");
    expect(await checked.catch((error) => error.stdout || error)).toBe("");
  }
}

test("the packed package works", { timeout: 400_000 }, async () => {
  const context = await setUp();
  const { repository, project, run } = context;
  await run(repository, "npm", "pack", "--pack-destination", project);
  const tarball = join(project, "soft-automata-0.1.0.tgz");
  await run(project, "npm", "install", tarball);
  await expectUsable(context);
  await expectToBundleForNode(context);
  await expectToWorkInJest(context, tarball);
  await expectTypesToStandAlone(context);
});

// The manual's test runs the same commands with the npm that is installed.
test("the manual's commands install it from a git URL with npm 12", {
  timeout: 400_000,
}, async () => {
  const context = await setUp();
  const { bin, project, run } = context;
  const tools = scratch();
  await run(tools, "npm", "install", "--prefix", tools, "npm@12");
  rmSync(join(bin, "npm"));
  symlinkSync(join(tools, "node_modules", ".bin", "npm"), join(bin, "npm"));
  const [, allow, install] = /```sh\n(.*)\n(.*)\n/.exec(
    read("docs/library.md"),
  );
  await expect(run(project, "sh", "-c", install)).rejects.toThrow("EALLOWGIT");
  await run(project, "sh", "-c", `${allow}\n${install}`);
  await expectUsable(context);
});
