// A folder of other people's models, with their published answers.
//
// Each NAME.sca has a system `Main` and a NAME.json like those of the conformance corpus.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** @typedef {{ name: string, path: string, source: string, states: number, verdicts?: Record<string, string> }} Model */

/** @param {string} folder @returns {Model[]} */
export const published = (folder) =>
  readdirSync(folder)
    .filter((file) => file.endsWith(".sca"))
    .map((file) => model(folder, file.slice(0, -4)));

/** @param {string} folder @param {string} name @returns {Model} */
function model(folder, name) {
  const path = join(folder, name);
  const { compose, check = {} } = JSON.parse(
    readFileSync(`${path}.json`, "utf8"),
  );
  const source = readFileSync(`${path}.sca`, "utf8");
  const verdicts = Object.keys(check).length > 0 ? check : undefined;
  return {
    name,
    path,
    source,
    states: compose?.Main?.stateCount ?? Number.POSITIVE_INFINITY,
    verdicts,
  };
}
