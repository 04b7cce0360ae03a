// Trims the two fonts to what the site uses, which makes them two fifths smaller.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import subsetFont from "subset-font";
import { root } from "./shell.mjs";

const WEIGHTS = { min: 400, max: 800 };
/** Inter's tabular figures are alternate glyphs. The other font's alternates are ligatures. */
const FONTS = [
  { name: "inter", keepsAlternates: true },
  { name: "jetbrains-mono", keepsAlternates: false },
];
const EVERY_CHARACTER = Array.from({ length: 0xd800 }, (_, code) =>
  String.fromCharCode(code),
).join("");

/** @returns {Promise<Record<string, string>>} the trimmed file, by the name that styles import */
export async function trimFonts() {
  const folder = join(root, "node_modules", ".cache", "fonts");
  mkdirSync(folder, { recursive: true });
  /** @type {Record<string, string>} */
  const aliases = {};
  for (const { name, keepsAlternates } of FONTS) {
    const imported = `@fontsource-variable/${name}/files/${name}-latin-wght-normal.woff2`;
    const whole = readFileSync(join(root, "node_modules", imported));
    const trimmed = await subsetFont(whole, EVERY_CHARACTER, {
      targetFormat: "woff2",
      noLayoutClosure: !keepsAlternates,
      variationAxes: { wght: WEIGHTS },
    });
    aliases[imported] = join(folder, basename(imported));
    writeFileSync(aliases[imported], trimmed);
  }
  return aliases;
}
