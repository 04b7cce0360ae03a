// The licence notice of one crate or npm package.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readText } from "./shell.mjs";

/**
 * A title, and below it the texts of some files. It throws if there is no text.
 * @param {string} title @param {string[]} files
 * @returns {string}
 */
export function notice(title, files) {
  const texts = files.map((file) => readText(file).trim());
  if (texts.length === 0 || texts.includes(""))
    throw new Error(
      `There is no licence text for ${title}. Add its own to scripts/licenses.`,
    );
  return [title, ...texts].join("\n\n");
}

/**
 * Of a choice of licences it takes MIT, or else the first. Those that apply as well are added, as for
 * `(MIT OR Apache-2.0) AND Unicode-3.0`.
 * @param {string} name @param {string} license an SPDX expression @param {string} folder
 * @returns {string}
 */
export function packageNotice(name, license, folder) {
  const files = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying)/i.test(file))
    .sort();
  const chosen = files.find((file) => /mit/i.test(file)) ?? files[0];
  const further = license.includes(" AND ")
    ? files.filter((file) => file !== chosen && !/apache/i.test(file))
    : [];
  return notice(
    `${name} (${license})`,
    (chosen ? [chosen, ...further] : []).map((file) => join(folder, file)),
  );
}

/** @param {string[]} notices @returns {string} */
export function joined(notices) {
  return `${notices.join(`\n\n${"=".repeat(72)}\n\n`)}\n`;
}
