// The package as users install it: outside the checkout, and with no Rust on PATH.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { npmTool, root, which } from "../../scripts/lib/shell.mjs";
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
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache))|NODE_ENV)/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    PATH: bin,
    CARGO_HOME: join(folder, "no-cargo"),
  };
  const run = async (cwd, program, ...args) =>
    (await promisify(execFile)(program, args, { cwd, env })).stdout;

  const files = (
    await run(
      root,
      "git",
      "ls-files",
      "-z",
      "--cached",
      "--others",
      "--exclude-standard",
    )
  ).split("\0");
  for (const file of files.filter(
    (file) => file && existsSync(join(root, file)),
  )) {
    mkdirSync(dirname(join(repository, file)), { recursive: true });
    cpSync(join(root, file), join(repository, file));
  }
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

  const server = spawn("npx", ["soft-automata", "--port", "0"], {
    cwd: project,
    env,
    detached: true,
  });
  onTestFinished(() => process.kill(-server.pid));
  const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(
    await once(server.stdout, "data"),
  );
  expect(await (await fetch(address)).text()).toContain(
    "<title>SCA Playground</title>",
  );
  expect((await fetch(`${address}..%2Fpackage.json`)).status).toBe(404);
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
  await run(repository, "git", "init", "--quiet");
  await run(repository, "git", "add", ".");
  await run(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.org",
    "commit",
    "-qm",
    "Test",
  );
  await run(project, "npm", "install", `git+file://${repository}`);
  await expectUsable(context);
});
