// Runs the real tools on exports, each in a folder of its own.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { spotPython } from "../../scripts/lib/peers.mjs";

/** What a command prints about `text`, which it knows as FILE. A warning is an error. */
async function runOn(text, command) {
  const cwd = mkdtempSync(join(tmpdir(), "sca-"));
  try {
    writeFileSync(join(cwd, "model"), text);
    const { stdout, stderr } = await promisify(execFile)(
      "sh",
      ["-c", command.replace("FILE", "model")],
      { cwd, maxBuffer: 1 << 28 },
    );
    // pan remarks on a claim that nothing can violate.
    if (stderr.replace(/^warning: no accept labels.*\n/, ""))
      throw new Error(stderr);
    return stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout?.slice(-1000) ?? ""}`);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** What the command in the export's header prints, after `adapt` has changed it. */
export function runSpin(text, adapt = (command) => command) {
  return runOn(text, adapt(/Verify with: (.*)/.exec(text)[1]));
}

/** Compiles faster, and keeps so little stack in memory that small models put some on disk. */
export const quickly = (command) =>
  command.replace("-O2", "-O0").replace(/-m\d+/, "-m60 -w16");

export async function failsInSpin(text, adapt) {
  const printed = await runSpin(text, adapt);
  const fails = printed.includes("pan:1: acceptance cycle");
  const isSound =
    printed.includes(`errors: ${Number(fails)}`) &&
    (fails || !printed.includes("Search not completed")) &&
    !/too small|Error/.test(printed);
  if (!isSound) throw new Error(printed);
  return fails;
}

export async function failsInMaude(text) {
  const command = /Run it with: (.*)/.exec(text)[1];
  const printed = await runOn(`${text}quit\n`, `${command} | head -c 100000`);
  const result = /result (Bool: true|ModelCheckResult: counterexample)/.exec(
    printed,
  );
  if (!result) throw new Error(printed);
  return result[1] !== "Bool: true";
}

/** For each pair of automata, whether they share a word. */
export async function failInSpot(pairs) {
  const script = join(import.meta.dirname, "spot_verdicts.py");
  const command = `"${spotPython()}" "${script}" < FILE`;
  return JSON.parse(await runOn(JSON.stringify(pairs), command));
}

export function graphviz(text, format) {
  return runOn(text, `dot -T${format} FILE`);
}

/** Throws unless pdflatex makes one page that both A4 and letter paper can hold. */
export async function requireOnePage(text) {
  const printed = await runOn(
    text,
    String.raw`mv FILE picture.tex &&
      pdflatex -halt-on-error -interaction=nonstopmode '\pdfobjcompresslevel=0 \input picture' &&
      grep -a MediaBox picture.pdf`,
  );
  const boxes = [...printed.matchAll(/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/g)];
  const fits = ([, width, height]) => width <= 500 && height <= 700;
  if (boxes.length !== 1 || !boxes.every(fits)) throw new Error(printed);
}
