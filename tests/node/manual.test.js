// Every model, program and command of the README and the docs.
import { exec } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { analyze, check, repair } from "../../package/node.js";
import { root } from "../../scripts/lib/shell.mjs";
import { copyRepository, expectToServe, userEnvironment } from "./checkout.js";
import { read, scratch } from "./support.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];
const blocks = PAGES.flatMap((page) =>
  [...read(page).matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(
    ([, kind, text]) => ({ page, kind, text }),
  ),
);
const blocksOf = (wanted) => blocks.filter(({ kind }) => kind === wanted);

/** `.ci/run` runs these, and they run this test. */
const RUN_BY_CI = ["bash .ci/run", "npm run engine", "npm test"];
const SERVERS = ["npm start", "npx soft-automata"];

test("every block is of a kind that a test reads", () => {
  // Rust blocks are doctests, and the browser tests serve the site under the policy.
  const kinds = "sca js text sh console html rust csp".split(" ");
  expect(blocks.filter(({ kind }) => !kinds.includes(kind))).toEqual([]);
  expect(blocksOf("rust").map(({ page }) => page)).toEqual(["docs/library.md"]);
});

test.each([
  // exercise.test.js fails and solves those with a description.
  ...blocksOf("sca").filter(({ text }) => !text.startsWith("#? exercise")),
  ...blocksOf("html").map(({ page, text }) => ({
    page,
    text: /"text\/sca">(.*?)<\/script>/s.exec(text)[1],
    isExercise: true,
  })),
])(
  "a model in $page is clean, and its checks are as expected",
  ({ text, isExercise }) => {
    expect(analyze(text).diagnostics).toEqual([]);
    for (const { system, verdict, expected } of check(text)) {
      expect(verdict).toBe(isExercise ? "fails" : expected);
      if (isExercise) expect(repair(text, system).suggestions).not.toEqual([]);
    }
  },
);

test("the README's model does what the README says", () => {
  const [{ text }] = blocksOf("sca");
  expect(text.trim().split("\n")).toHaveLength(10);
  expect(check(text)[0].diagnosis).toMatchObject({
    preference: "5",
    suspects: [["Legs"]],
  });
  expect(check(text, { thresholds: { Legs: "3" } })[0].verdict).toBe("holds");
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  for (const [, file, anchor] of read(page).matchAll(
    /\]\((?!https:)([^)#]+)#?([^)]*)\)/g,
  )) {
    const target = join(dirname(page), file);
    expect(existsSync(join(root, target)), target).toBe(true);
    if (anchor)
      expect(read(target).toLowerCase()).toContain(
        `# ${anchor.replaceAll("-", " ")}\n`,
      );
  }
});

test("every command works in a fresh clone, and prints what the manual shows", {
  timeout: 1_500_000,
}, async () => {
  const folder = scratch();
  const [clone, project] = [join(folder, "clone"), join(folder, "project")];
  await copyRepository(clone);
  mkdirSync(project);
  const env = {
    ...userEnvironment,
    REPO: `file://${clone}`,
    PATH: join(folder, "bin") + delimiter + process.env.PATH,
    CARGO_INSTALL_ROOT: folder,
    // Optimizing would add minutes.
    CARGO_PROFILE_RELEASE_OPT_LEVEL: "0",
    CARGO_PROFILE_RELEASE_LTO: "off",
  };
  const run = async (command, cwd) =>
    (await promisify(exec)(command, { cwd, env })).stdout;
  await run("npm init --yes && cargo init --quiet --vcs none", project);

  for (const { page, text } of blocksOf("sh")) {
    const cwd = page === "docs/library.md" ? project : clone;
    for (const line of text.trim().split("\n")) {
      const command = line.replace(/\s+#.*/, "");
      if (SERVERS.includes(command)) await expectToServe(command, { cwd, env });
      else if (!RUN_BY_CI.includes(command)) await run(command, cwd);
    }
  }
  for (const block of blocksOf("js")) {
    writeFileSync(join(project, "main.mjs"), block.text);
    const printed = await run("env -u FORCE_COLOR node main.mjs", project);
    expect(printed).toBe(blocks[blocks.indexOf(block) + 1].text);
  }
  for (const { text } of blocksOf("console")) {
    for (const [, command, shown] of text.matchAll(
      /^\$ (.*)\n((?:[^$].*\n)*)/gm,
    )) {
      const [printed, [start, rest]] = [
        await run(command, clone),
        shown.split("…\n"),
      ];
      const isWhole = shown !== "" && rest === undefined;
      expect(isWhole ? printed : printed.slice(0, start.length)).toBe(start);
    }
  }
});
