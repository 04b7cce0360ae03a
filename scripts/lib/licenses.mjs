// The licence notices that must travel with the site. A missing text is an error.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { joined, notice, packageNotice } from "./notices.mjs";
import { readText, root } from "./shell.mjs";

const VIZ = "@viz-js/viz";

/**
 * What Viz.js is built from. `source` finds each, with its version, in the record of that build.
 * `texts` are in scripts/licenses, since the package has none.
 * @type {{ source: RegExp, title: (version: string) => string, texts: string[] }[]}
 */
const VIZ_PARTS = [
  {
    source: /\/graphviz-([\d.]+)\.tar/,
    title: (version) => `Graphviz ${version} (EPL-2.0), compiled into ${VIZ}

Copyright AT&T Intellectual Property and the Graphviz contributors. Its source is at
https://graphviz.org/download/source/, and the recipe for this build of it at
https://github.com/mdaines/viz-js.`,
    texts: ["graphviz"],
  },
  {
    source: /\/expat-([\d.]+)\.tar/,
    title: (version) => `Expat ${version} (MIT), compiled into ${VIZ}`,
    texts: ["expat"],
  },
  {
    source: /emscripten\/emsdk@([\d.]+)/,
    title: (version) =>
      `The runtime of Emscripten ${version}, with musl and LLVM's libraries, compiled into ${VIZ}`,
    texts: ["emscripten", "musl", "llvm"],
  },
];

/** What the compiler links into the engine, besides the crates that Cargo lists. */
const RUST_RUNTIME = {
  rust: "The Rust standard library (MIT OR Apache-2.0)",
  unicode: "The Unicode tables of the Rust standard library (Unicode-3.0)",
  dlmalloc: "dlmalloc, in the Rust standard library (MIT OR Apache-2.0)",
  hashbrown: "hashbrown, in the Rust standard library (MIT OR Apache-2.0)",
};

/** @param {string} [project] the folder of the checkout @returns {string} */
export function licenses(project = root) {
  return joined([
    notice("SCA Playground", [join(project, "LICENSE")]),
    ...[...shippedPackages(project)]
      .flatMap((folder) => noticesOf(project, folder))
      .sort(),
    ...Object.entries(RUST_RUNTIME).map(([text, title]) =>
      keptNotice(project, title, [text]),
    ),
    readText(join(project, "pkg", "licenses.txt")),
  ]);
}

/** @param {string} project @param {string} title @param {string[]} texts @returns {string} */
function keptNotice(project, title, texts) {
  const folder = join(project, "scripts", "licenses");
  return notice(
    title,
    texts.map((text) => join(folder, `${text}.txt`)),
  );
}

/**
 * @param {string} folder
 * @returns {{ name: string, version: string, license?: string, dependencies?: object }}
 */
function manifestIn(folder) {
  return JSON.parse(readText(join(folder, "package.json")));
}

/** The folders of the packages that www/ imports, and of all that they need. @param {string} project @returns {Set<string>} */
function shippedPackages(project) {
  const www = join(project, "www");
  const text = readdirSync(www, { recursive: true })
    .map(String)
    .filter((file) => /\.(tsx?|css)$/.test(file))
    .map((file) => readText(join(www, file)))
    .join("\n");
  const imports = text.matchAll(
    /(?:from |import[ (]|url\()"((?:@[\w-]+\/)?\w[\w.-]*)/g,
  );
  const installed = (/** @type {string} */ name) =>
    join(project, "node_modules", name);
  // The pattern also finds words of the page's own text.
  const folders = new Set(
    [...imports].map(([, name = ""]) => installed(name)).filter(existsSync),
  );
  for (const folder of folders) {
    for (const name of Object.keys(manifestIn(folder).dependencies ?? {})) {
      const nested = join(folder, "node_modules", name);
      folders.add(existsSync(nested) ? nested : installed(name));
    }
  }
  return folders;
}

/** @param {string} project @param {string} folder a package's @returns {string[]} */
function noticesOf(project, folder) {
  const { name, version, license = "unnamed" } = manifestIn(folder);
  if (name !== VIZ) return [packageNotice(name, license, folder)];
  /** @type {{ predicate: { buildDefinition: { resolvedDependencies: { uri: string }[] } } }} */
  const { predicate } = JSON.parse(
    readText(join(folder, "lib", "provenance.json")),
  );
  const parts = predicate.buildDefinition.resolvedDependencies.map(({ uri }) =>
    vizPartNotice(project, uri),
  );
  const title = `Viz.js ${version} (${license}), the package ${VIZ}`;
  return [keptNotice(project, title, ["viz"]), ...parts];
}

/** @param {string} project @param {string} uri @returns {string} */
function vizPartNotice(project, uri) {
  for (const { source, title, texts } of VIZ_PARTS) {
    const version = source.exec(uri)?.[1];
    if (version) return keptNotice(project, title(version), texts);
  }
  throw new Error(`There is no licence text for ${uri}, a part of ${VIZ}.`);
}
