// The package as users install it: outside the checkout, and with no Rust on PATH.
import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "vite";
import { expect, test } from "vitest";
import { npmTool, which } from "../../scripts/lib/shell.mjs";
import { copyRepository, expectToServe, userEnvironment } from "./checkout.js";
import { scratch } from "./support.js";

const PROGRAM = `import { check, compose, diagnose } from "soft-automata";
const model = "actions { a } component A { threshold 2 initial s loop a @ 1 } check c: A |= G !a";
console.log(compose(model, "A").stateCount, check(model)[0]?.verdict, diagnose(model, "A", "a").suspects.join());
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
    CARGO_HOME: join(folder, "no-cargo"),
  };
  const run = async (cwd, program, ...args) =>
    (await promisify(execFile)(program, args, { cwd, env })).stdout;

  await copyRepository(repository);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  writeFileSync(join(project, "main.js"), PROGRAM);
  return { repository, project, env, run };
}

async function expectUsable({ project, env, run }) {
  expect(await run(project, "node", "main.js")).toBe("1 fails A\n");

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
  expect(await run(project, "node", "dist/bundle.js")).toBe("1 fails A\n");

  await expectToServe("npx soft-automata --port 0", { cwd: project, env });
}

test("the packed package works", { timeout: 400_000 }, async () => {
  const context = await setUp();
  const { repository, project, run } = context;
  await run(repository, "npm", "pack", "--pack-destination", project);
  await run(project, "npm", "install", "./soft-automata-0.1.0.tgz");
  await expectUsable(context);
});

test("the package works from a git URL", { timeout: 400_000 }, async () => {
  const context = await setUp();
  const { repository, project, run } = context;
  await run(project, "npm", "install", `git+file://${repository}`);
  await expectUsable(context);
});
