// The layer rules, with the order read from the tables of docs/architecture.md.
import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { root } from "../../scripts/lib/shell.mjs";
import { read } from "./support.js";

const [, engineSection, siteSection] = read("docs/architecture.md").split(
  "\n## ",
);
const matches = (text, pattern) =>
  [...text.matchAll(pattern)].map(([, name]) => name);

const TREES = [
  {
    folder: "src",
    files: /^(?!bin\/|lib\.rs).*\.rs$/,
    order: matches(engineSection, /^\| `(\w+)`/gm),
    forbidden: ["system logic", "logic system"],
    uses(file, text) {
      const code = text.replace(/^\s*\/\/.*/gm, "");
      // A group or a climb to the root would hide the layer from the pattern below.
      const depth = file.replace(/\/mod\.rs$/, "").split("/").length;
      expect(code, file).not.toMatch(/crate::\{/);
      expect(code, file).not.toContain("super::".repeat(Math.max(depth, 2)));
      return [
        ...matches(code, /crate::(\w+)/g),
        ...(file !== "base/host.rs" &&
        /\b(wasm_bindgen|js_sys|web_sys)::/.test(code)
          ? ["wasm"]
          : []),
      ];
    },
  },
  {
    folder: "www",
    files: /\/.*\.tsx?$/,
    order: matches(siteSection, /^\| `(\w+)`/gm),
    forbidden: [
      "embed",
      "workspace",
      "results",
      "thresholds",
      "graph",
      "share",
      "session",
      "editor",
      "ui",
    ].map((layer) => `${layer} library`),
    uses: (file, text) =>
      // The compiler's own scan, so that types, re-exports and `import()` all count.
      ts
        .preProcessFile(text)
        .importedFiles.map(({ fileName }) => fileName)
        .filter((path) => path.startsWith("."))
        .map((path) => posix.join(posix.dirname(file), path).split("/"))
        .flatMap(([layer, ...rest]) =>
          layer === ".." || rest.length === 0 ? [] : layer,
        ),
  },
];

test.each(TREES)(
  "each layer of $folder uses only those above it",
  ({ folder, files, order, forbidden, uses }) => {
    const faults = [];
    let useCount = 0;
    for (const file of readdirSync(join(root, folder), { recursive: true })) {
      if (!files.test(file)) continue;
      const [layer] = file.split(/[/.]/);
      expect(order, file).toContain(layer);
      for (const used of uses(file, read(`${folder}/${file}`))) {
        const allowed = order.slice(0, order.indexOf(layer) + 1);
        if (!allowed.includes(used) || forbidden.includes(`${layer} ${used}`))
          faults.push(`${file} uses ${used}`);
        useCount += 1;
      }
    }
    expect(faults).toEqual([]);
    expect(useCount).toBeGreaterThan(100);
  },
);

test("the files and names of “Where to add things” exist", () => {
  const [, guide] = read("docs/architecture.md").split("## Where to add");
  const isPath = (name) => name.includes("/") && !name.endsWith("/");
  for (const path of matches(guide, /`(.*?)`/g).filter(isPath))
    expect(read(path), path).not.toBe("");
  const rows = [...guide.matchAll(/^\| `(.*?)` +\|(.*)/gm)];
  for (const [, path, advice] of rows)
    for (const name of matches(advice, /`(\w+)`/g))
      expect(read(path), path).toMatch(new RegExp(`\\b${name}\\b`));
  expect(rows.length).toBeGreaterThan(20);
});

const rust = readdirSync(join(root, "src"), { recursive: true })
  .filter((file) => file.endsWith(".rs"))
  .map((file) => ({
    file,
    code: read(`src/${file}`).replace(/^\s*\/\/.*/gm, ""),
  }));

test("nothing outside the engine's folder knows how states are stored or found", () => {
  const { code: front } = rust.find(({ file }) => file === "engine/mod.rs");
  // The compiler then keeps the rest private.
  expect(front).toMatch(/^mod explicit;/m);
  expect(front).not.toMatch(
    /pub(\(\w+\))? (use|mod) (?!tests;|kept::|graph::|size::|explicit::Explorer;)/,
  );
  expect(front).not.toMatch(
    /explicit::(?!Explicit::new\b|Explicit<|Explorer;)[A-Z{*]/,
  );

  const inside = rust.filter(({ file }) => file.startsWith("engine/explicit/"));
  const ownTypes = [
    "Store",
    "Space",
    "Generator",
    "Layout",
    "Successors",
    "Marks",
    "Log",
    "Batch",
  ];
  for (const type of ownTypes) {
    expect(
      inside.some(({ code }) => code.includes(`pub struct ${type}`)),
      type,
    ).toBe(true);
    const named = new RegExp(
      `(?<!Limit::)\\b${type}(::|<)|[:&] ?(mut )?${type}\\b(?<!::${type})`,
    );
    const users = rust.filter(
      ({ file, code }) => !file.startsWith("engine/") && named.test(code),
    );
    expect(
      users.map(({ file }) => file),
      type,
    ).toEqual([]);
  }
});

/** The files that their own imports lead back to. */
function circular(imports) {
  return [...imports.keys()].filter((file) => {
    const reached = new Set(imports.get(file));
    for (const next of reached)
      for (const further of imports.get(next) ?? []) reached.add(further);
    return reached.has(file);
  });
}

/**
 * Imports between the modules of one parent, where a folder is one module. What a module takes from its
 * parent's own file is left out, since a parent declares its children and may be used by them.
 */
function rustImports(files) {
  const pathOf = (file) => file.replace(/(\/mod)?\.rs$/, "").split("/");
  const modules = new Set(files.map(({ file }) => pathOf(file).join("/")));
  const imports = new Map();
  for (const { file, code } of files) {
    const own = pathOf(file);
    for (const [, start, rest] of code.matchAll(
      /^use (crate::|(?:super::)+)([\w:]+)/gm,
    )) {
      const base =
        start === "crate::"
          ? []
          : own.slice(0, -start.length / "super::".length);
      const used = [...base, ...rest.split("::")];
      const fork = own.findIndex((name, depth) => name !== used[depth]);
      const [from, to] = [own, used].map((path) =>
        path.slice(0, fork + 1).join("/"),
      );
      if (fork >= 0 && modules.has(to))
        imports.set(from, [...(imports.get(from) ?? []), to]);
    }
  }
  return imports;
}

test("a circle of imports is found, also through a folder", () => {
  const files = [
    { file: "a/one.rs", code: "use super::two::inner::Thing;" },
    { file: "a/two/mod.rs", code: "" },
    { file: "a/two/inner.rs", code: "use crate::a::one::Other;" },
    { file: "a/three.rs", code: "use super::one::Other;" },
  ];
  expect(circular(rustImports(files))).toEqual(["a/one", "a/two"]);
});

test("no module of the crate imports one that leads back to it", () => {
  const imports = rustImports(
    rust.filter(({ file }) => !/^bin\/|tests(\/|\.rs)/.test(file)),
  );
  expect(circular(imports)).toEqual([]);
  expect([...imports.values()].flat().length).toBeGreaterThan(500);
});

test("no file of the site imports one that leads back to it", () => {
  const files = readdirSync(join(root, "www"), { recursive: true }).filter(
    (file) => /\.tsx?$/.test(file),
  );
  const imports = new Map(
    files.map((file) => [
      file.replace(/\.tsx?$/, ""),
      ts
        .preProcessFile(read(`www/${file}`))
        .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
        .map(({ fileName }) => posix.join(posix.dirname(file), fileName)),
    ]),
  );
  expect(circular(imports)).toEqual([]);
  expect(
    [...imports.values()].flat().filter((file) => imports.has(file)).length,
  ).toBeGreaterThan(300);
});
