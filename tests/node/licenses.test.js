// The site's notices have a text for all that it ships, and there is no site without one.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { instance } from "@viz-js/viz";
import { expect, test } from "vitest";
import { licenses } from "../../scripts/lib/licenses.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { read, scratch } from "./support.js";

const notices = licenses().split(/^={72}$/m);
const noticeOf = (title) =>
  notices.find((notice) => notice.trim().startsWith(title));

test("every notice has the terms of a licence", () => {
  const lacking = notices.filter(
    (notice) =>
      !/Permission\s+(is\s+hereby|to\s+use)|hereby\s+grants|Redistribution\s+and/.test(
        notice,
      ),
  );
  expect(lacking).toEqual([]);
});

test.each([
  ["Viz.js", /Copyright \(c\) Michael Daines/],
  ["Expat", /Thai Open Source Software Center/],
  ["The runtime of Emscripten", /Emscripten authors.*Rich Felker.*LLVM Exc/s],
  ["The Rust standard library", /The Rust Project Developers/],
  ["dlmalloc", /Alex Crichton/],
  ["unicode-ident", /Permission is hereby.*UNICODE LICENSE/s],
  ["@lezer/common", /Marijn Haverbeke/],
  ["@fontsource-variable/inter", /SIL OPEN FONT LICENSE/],
])("%s has its own text", (title, text) => {
  expect(noticeOf(title)).toMatch(text);
});

test("Graphviz is named with the version that it reports itself", async () => {
  const { graphvizVersion } = await instance();
  expect(noticeOf(`Graphviz ${graphvizVersion} `)).toContain(
    "Eclipse Public License - v 2.0",
  );
});

const PROVENANCE = "node_modules/@viz-js/viz/lib/provenance.json";

/** A checkout whose site imports Viz.js and one more package, which needs another. */
function smallProject() {
  const project = scratch();
  const write = (file, text) => {
    mkdirSync(dirname(join(project, file)), { recursive: true });
    writeFileSync(join(project, file), text);
  };
  for (const path of [
    "LICENSE",
    "pkg/licenses.txt",
    "scripts/licenses",
    "node_modules/@viz-js/viz/package.json",
    PROVENANCE,
  ])
    cpSync(join(root, path), join(project, path), { recursive: true });
  write("www/main.ts", 'import "outer"; await import("@viz-js/viz");');
  for (const [name, dependencies] of [
    ["outer", { inner: "1" }],
    ["inner", {}],
  ]) {
    const manifest = JSON.stringify({ name, license: "MIT", dependencies });
    write(`node_modules/${name}/package.json`, manifest);
    write(`node_modules/${name}/LICENSE`, `The terms of ${name}.`);
  }
  expect(licenses(project)).toMatch(/terms of inner.*terms of outer/s);
  return { project, write };
}

test.each([
  ["node_modules/outer/LICENSE", "no licence text for outer"],
  ["node_modules/inner/LICENSE", "no licence text for inner"],
  ["scripts/licenses/expat.txt", "expat.txt"],
  ["scripts/licenses/rust.txt", "rust.txt"],
])("the notices are refused if %s is empty or missing", (file, message) => {
  const { project, write } = smallProject();
  write(file, "\n");
  expect(() => licenses(project)).toThrow("no licence text");
  rmSync(join(project, file));
  expect(() => licenses(project)).toThrow(message);
});

test("they are refused if Viz.js is built from something new", () => {
  const { project, write } = smallProject();
  write(PROVENANCE, read(PROVENANCE).replace("/expat-", "/zlib-"));
  expect(() => licenses(project)).toThrow(/no licence text for .*zlib/);
});
