// `npm run bench [-- SUITE… FOLDER… --engines]`: measures the engine and its peers side by side.
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import "../scripts/build.mjs";
import { fail } from "../scripts/lib/shell.mjs";

const SUITES = [
  "large",
  "symbolic",
  "documents",
  "cliffs",
  "variables",
  "near",
  "formulas",
  "corpus",
  "nesting",
  "histories",
  "agents",
  "limits",
  "page",
];

const FLAGS = ["--allow-sudo", "--engines"];

const asked = process.argv.slice(2).filter((word) => !FLAGS.includes(word));
const ofFolders = process.argv.includes("--engines") ? "engines" : "outside";
// npm runs a script in the project's root, wherever it was called.
const folder = (/** @type {string} */ name) =>
  resolve(process.env.INIT_CWD ?? ".", name);
if (!asked.every((name) => SUITES.includes(name) || existsSync(folder(name)))) {
  fail(`Name a folder of models, or some of the suites ${SUITES.join(", ")}.`);
}
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
for (const name of asked.length > 0 ? asked : SUITES) {
  /** @type {{ default: (folder: string) => void | Promise<void> }} */
  const suite = await import(
    `./suites/${SUITES.includes(name) ? name : ofFolders}.mjs`
  );
  await suite.default(folder(name));
}
