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
import { npmTool, which } from "../../scripts/lib/shell.mjs";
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
const JEST_TEST = `const { check, decodeFile } = require("soft-automata");
test("a model is read and checked", () => {
  const { text } = decodeFile(Buffer.from("actions { a } component A { threshold 2 initial s loop a @ 1 } check c: A |= G !a"));
  expect(check(text)[0].verdict).toBe("fails");
  expect(check(text, { thresholds: { A: "0" } })[0].verdict).toBe("vacuous");
  expect(() => check("nonsense")).toThrow(Error);
});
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

/** In a project with no settings at all. */
async function expectToWorkInJest({ run }, tarball) {
  const project = scratch();
  writeFileSync(join(project, "package.json"), "{}");
  writeFileSync(join(project, "model.test.js"), JEST_TEST);
  await run(project, "npm", "install", "--ignore-scripts", tarball, "jest@30");
  expect(JSON.parse(await run(project, "npx", "jest", "--json"))).toMatchObject(
    { numPassedTests: 1, success: true },
  );

  writeFileSync(join(project, "typed.cts"), PROGRAM);
  await run(
    project,
    npmTool("tsc"),
    ..."--strict --noEmit --skipLibCheck --module node16 --target es2022 typed.cts".split(
      " ",
    ),
  );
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
