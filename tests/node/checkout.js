// A copy of the working tree, as a repository that can be cloned and installed from.
import { execFile, spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import { root } from "../../scripts/lib/shell.mjs";

/** The environment of a user's shell: without what `npm test` and the runner add. */
export const userEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(?!config_(registry|cache))|NODE_ENV|VITEST)/.test(name),
  ),
);

export async function copyRepository(folder) {
  const git = async (cwd, ...args) =>
    (await promisify(execFile)("git", args, { cwd })).stdout;
  const listed = await git(
    root,
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  for (const file of listed.split("\0")) {
    if (!file || !existsSync(join(root, file))) continue;
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    cpSync(join(root, file), join(folder, file));
  }
  await git(folder, "init", "--quiet");
  await git(folder, "add", ".");
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.org"];
  await git(folder, ...author, "commit", "--no-gpg-sign", "-qm", "Test");
}

/** Runs a shell command that serves the playground, and stops it again. */
export async function expectToServe(command, { cwd, env }) {
  const server = spawn(command, {
    cwd,
    env: { ...env, PORT: "0" },
    shell: true,
    detached: true,
  });
  try {
    const address = await new Promise((resolve, reject) => {
      let printed = "";
      server.stderr.on("data", (text) => {
        printed += text;
      });
      server.stdout.on("data", (text) => {
        printed += text;
        const [found] = /http:\/\/127\.0\.0\.1:\d+\//.exec(printed) ?? [];
        if (found) resolve(found);
      });
      server.on("exit", () => reject(new Error(printed)));
    });
    expect(await (await fetch(address)).text()).toContain(
      "<title>SCA Playground</title>",
    );
    expect((await fetch(`${address}..%2Fpackage.json`)).status).toBe(404);
  } finally {
    if (server.exitCode === null) process.kill(-server.pid);
  }
}
