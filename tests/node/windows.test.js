// What can be tested of Windows on another system: its rules for paths, programs and line endings.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, win32 } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, expect, test, vi } from "vitest";
import { npmTool, root } from "../../scripts/lib/shell.mjs";
import { copyRepository, expectToServe, userEnvironment } from "./checkout.js";
import { read, scratch } from "./support.js";

const LIKE_WINDOWS = pathToFileURL(join(root, "tests/node/like-windows.js"));

const git = (cwd, ...args) =>
  execFileSync("git", args, { cwd, encoding: "utf8" }).trim().split("\n");

/** Loads a module anew, with Windows' paths and with stand-ins for some of Node's modules. */
function importAsOnWindows(path, standIns) {
  vi.resetModules();
  vi.stubGlobal("process", { ...process, platform: "win32" });
  for (const [name, exports] of Object.entries({
    "node:path": win32,
    ...standIns,
  }))
    vi.doMock(name, () => ({ ...exports }));
  return import(path);
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
  for (const name of ["node:path", "node:fs", "node:fs/promises"])
    vi.doUnmock(name);
});

test("the start script serves a checkout with CRLF, and needs no Rust for it", {
  timeout: 400_000,
}, async () => {
  const clone = scratch();
  await copyRepository(clone);
  for (const line of git(clone, "ls-files", "--eol")) {
    if (!line.startsWith("i/lf")) continue;
    const file = join(clone, line.split("\t")[1]);
    writeFileSync(file, readFileSync(file, "utf8").replaceAll("\n", "\r\n"));
  }
  const node = `"${process.execPath}" --import ${LIKE_WINDOWS}`;
  const { scripts } = JSON.parse(read("package.json"));
  await expectToServe(
    `${node} scripts/engine.mjs --check && ${scripts.start.replace("node", node)}`,
    { cwd: clone, env: userEnvironment },
  );
});

test.each(["biome", "playwright", "tsc", "vitest", "wasm-opt"])(
  "%s starts without a shell",
  (tool) => {
    const program = `import { runNpmTool } from "./scripts/lib/shell.mjs";
      runNpmTool("${tool}", ["--version"]);`;
    const flags = ["--import", LIKE_WINDOWS.href, "--input-type=module"];
    const options = { cwd: root, input: program, encoding: "utf8" };
    expect(execFileSync(process.execPath, flags, options)).toMatch(/\d+/);
    expect(npmTool(tool)).not.toContain(".bin");
  },
);

test.each([
  ["/", "index.html"],
  ["/?from=mail", "index.html"],
  ["/assets/main.js", "assets\\main.js"],
  ["/../../secret.txt", "secret.txt"],
  ["/..%5C..%5Csecret.txt", "secret.txt"],
  ["/assets/..%5C..%5C..%5Csecret.txt", "secret.txt"],
])("the server answers %s from its own folder", async (address, file) => {
  const { fileAt } = await importAsOnWindows("../../package/server.js", {
    "node:fs/promises": { readFile: async (path) => path },
  });
  expect((await fileAt("C:\\site", address)).body).toBe(`C:\\site\\${file}`);
});

test("programs are found on a Windows Path, which can be added to", async () => {
  const cargo = "C:\\Program Files\\Rust\\cargo.exe";
  vi.stubEnv("PATH", 'C:\\Windows;"C:\\Program Files\\Rust"');
  const { which, withPathFirst } = await importAsOnWindows(
    "../../scripts/lib/shell.mjs",
    {
      "node:fs": {
        constants: {},
        accessSync() {},
        statSync: (path) => ({ isFile: () => path === cargo }),
      },
    },
  );
  expect(which("cargo")).toBe(cargo);
  expect(which("apt-get")).toBeUndefined();
  expect(withPathFirst(["C:\\tools"], { Path: "C:\\Windows" })).toEqual({
    Path: "C:\\tools;C:\\Windows",
  });
});

test("Windows can check out every file, and keeps its line endings", () => {
  const files = git(root, "-c", "core.quotePath=off", "ls-files");
  const forbidden =
    /[<>:"|?*\\]|[. ](\/|$)|(^|\/)(con|prn|aux|nul|com\d|lpt\d)(\.|\/|$)/i;
  expect(files.filter((file) => forbidden.test(file))).toEqual([]);
  const caseless = new Set(files.map((file) => file.toLowerCase()));
  expect(caseless.size).toBe(files.length);
  const links = git(root, "ls-files", "--stage").filter((line) =>
    line.startsWith("120000"),
  );
  expect(links).toEqual([]);
  expect(git(root, "check-attr", "eol", ".ci/run")).toEqual([
    ".ci/run: eol: lf",
  ]);
});
