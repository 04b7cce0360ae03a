// No script becomes root unasked. `sudo` and `apt-get` are stand-ins that only say they were called.
import { spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../../scripts/lib/shell.mjs";
import { read, scratch } from "./support.js";

/** Runs a command as this user. With an `answer` it has a terminal, and that is typed into it. */
function runAs(uid, command, { answer, env } = {}) {
  const folder = scratch();
  // They fail, which ends the script before its next step.
  for (const program of ["sudo", "apt-get"])
    writeFileSync(
      join(folder, program),
      `#!/bin/sh\necho "called ${program} $*"\nexit 1\n`,
      { mode: 0o755 },
    );
  writeFileSync(join(folder, "user.cjs"), `process.getuid = () => ${uid};`);
  const inTerminal = "import pty, sys; pty.spawn(['sh', '-c', sys.argv[1]])";
  const [program, ...args] =
    answer === undefined
      ? ["sh", "-c", command]
      : ["python3", "-c", inTerminal, command];
  const { stdout, stderr, status } = spawnSync(program, args, {
    cwd: root,
    input: `${answer ?? "y"}\n`,
    encoding: "utf8",
    env: {
      ...process.env,
      PATH: folder + delimiter + process.env.PATH,
      NODE_OPTIONS: `--require "${join(folder, "user.cjs")}"`,
      CI: "",
      ALLOW_SUDO: "",
      ...env,
    },
  });
  return { printed: stdout + stderr, status };
}

const USER = 1000;
const SUDO = "called sudo apt-get update";

describe.each([
  { command: "bash .ci/peers", plan: /apt-get: chromium, firefox-esr/ },
  {
    // What `npm test`, and any build of the engine, falls back on.
    command: `node -e 'import("./scripts/lib/debian-target.mjs").then((step) => step.setUpDebianTarget())' -- script`,
    plan: /apt-get: rustc-web.*under \/usr\/lib\/rustlib/s,
  },
])("$command", ({ command, plan }) => {
  test.each(["", "n", "yes please not"])("stops at the answer %j", (answer) => {
    const { printed } = runAs(USER, command, { answer });
    expect(printed.split("Go ahead?")[0]).toMatch(plan);
    expect(printed).toMatch(/Go ahead\?.*was not changed/s);
    expect(printed).not.toContain("called");
  });

  test("goes ahead at a yes", () => {
    const { printed } = runAs(USER, command, { answer: "y" });
    expect(printed.split("Go ahead?")[1]).toContain(SUDO);
  });

  test.each(["", "false"])(
    "with no terminal and CI=%s, stops and names the flag",
    (CI) => {
      const { printed, status } = runAs(USER, command, { env: { CI } });
      expect(printed).toContain("--allow-sudo");
      expect(printed).not.toContain("called");
      expect(status).toBe(1);
    },
  );

  test("asks nothing with the flag, the variable, in CI or as root", () => {
    expect(runAs(USER, `${command} --allow-sudo`).printed).toContain(SUDO);
    for (const env of [{ ALLOW_SUDO: "1" }, { CI: "true" }])
      expect(runAs(USER, command, { env }).printed).toContain(SUDO);
    expect(runAs(0, command).printed).toContain("called apt-get update");
  });
});

test("only the script that asks can call sudo", () => {
  const callers = [".ci", "scripts", "package", "benches"]
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, withFileTypes: true }),
    )
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name).slice(root.length))
    .filter((file) => /(?<![\w-])sudo\b|--with-deps/.test(read(file)));
  expect(callers).toEqual(["scripts/lib/system.mjs"]);
});
