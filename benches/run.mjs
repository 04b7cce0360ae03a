// `npm run bench [-- SUITE…]`: measures the engine and its peers side by side.
import { cpus } from "node:os";
import "../scripts/build.mjs";
import { fail } from "../scripts/lib/shell.mjs";

const SUITES = [
  "large",
  "near",
  "formulas",
  "corpus",
  "nesting",
  "limits",
  "page",
];

const asked = process.argv.slice(2);
if (!asked.every((name) => SUITES.includes(name))) {
  fail(`The suites are ${SUITES.join(", ")}.`);
}
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
for (const name of asked.length > 0 ? asked : SUITES) {
  /** @type {{ default: () => void | Promise<void> }} */
  const suite = await import(`./suites/${name}.mjs`);
  await suite.default();
}
