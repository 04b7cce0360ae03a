// The licence notices that must travel with the site.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.mjs";

const GRAPHVIZ = `Graphviz, compiled into @viz-js/viz

Copyright AT&T Intellectual Property and the Graphviz contributors. It is distributed without
warranty under the Eclipse Public License: https://graphviz.org/license/
Its source is at https://graphviz.org/download/source/, and the recipe for this build of it at
https://github.com/mdaines/viz-js. The build includes Expat (https://libexpat.github.io), copyright
the Thai Open Source Software Center Ltd, Clark Cooper and the Expat maintainers, under the MIT licence.`;

/**
 * A package's MIT licence where it offers a choice, or else whichever it has.
 * @param {string} title @param {string} folder
 * @returns {string}
 */
export function notice(title, folder) {
  const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  const file = files.find((file) => /mit/i.test(file)) ?? files[0];
  return file
    ? `${title}\n\n${readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n").trim()}`
    : title;
}

/** @param {string[]} notices @returns {string} */
export function joined(notices) {
  return `${notices.join(`\n\n${"=".repeat(72)}\n\n`)}\n`;
}

/** @returns {string} */
export function licenses() {
  const www = join(root, "www");
  const sources = readdirSync(www, { recursive: true })
    .map(String)
    .filter((file) => /\.(tsx?|css)$/.test(file));
  const text = sources
    .map((file) => readFileSync(join(www, file), "utf8"))
    .join("\n");
  const imports = text.matchAll(/(?:from |url\()"((?:@[\w-]+\/)?\w[\w-]*)/g);
  const packages = new Set([...imports].map(([, name = ""]) => name));
  const notices = [];
  for (const name of packages) {
    const folder = join(root, "node_modules", name);
    if (!existsSync(folder)) continue;
    const { license, dependencies = {} } = JSON.parse(
      readFileSync(join(folder, "package.json"), "utf8"),
    );
    for (const dependency of Object.keys(dependencies))
      packages.add(dependency);
    notices.push(notice(`${name} (${license})`, folder));
  }
  const crates = readFileSync(join(root, "pkg", "licenses.txt"), "utf8");
  return joined([
    notice("SCA Playground", root),
    GRAPHVIZ,
    ...notices.sort(),
    crates,
  ]);
}
