import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished, test } from "vitest";
import { root } from "../../scripts/lib/shell.mjs";
import { checksum } from "../../www/share/link.ts";

export const read = (path) => readFileSync(join(root, path), "utf8");

export function models(folder) {
  const files = readdirSync(join(root, folder)).filter((file) =>
    file.endsWith(".sca"),
  );
  return files.map((file) => ({
    name: file.slice(0, -4),
    source: read(`${folder}/${file}`),
  }));
}

const answered = (folder) =>
  models(folder).map((model) => ({
    ...model,
    answers: JSON.parse(read(`${folder}/${model.name}.json`)),
  }));

export const corpus = answered("tests/conformance");
export const extensions = answered("tests/conformance/extensions");
export const properties = answered("tests/conformance/properties");

export const drone = read("tests/conformance/paper-drone.sca");

/** A test that is skipped without its tool, except in CI. */
export const needs = (tool) => test.skipIf(!tool && !process.env.REQUIRE_PEERS);

/** An empty folder that lasts as long as the test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "sca-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A link with a sound checksum over any bytes. */
export function linkOf(packed) {
  const body = `1.${Buffer.from(packed).toString("base64url")}`;
  return `#sca=${body}.${checksum(body)}`;
}

/** A text after edits that are in order and do not overlap. */
export function edited(text, edits) {
  let [result, done] = ["", 0];
  for (const { from, to, insert } of edits) {
    if (from < done) throw new Error("the edits overlap");
    result += text.slice(done, from) + insert;
    done = to;
  }
  return result + text.slice(done);
}
