// Mutates links at each layer. With FUZZ_SECONDS it goes on for that long, from a new seed.
import { setImmediate } from "node:timers/promises";
import { deflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeLink, encodeLink, LinkError } from "../../www/share/link.ts";
import { linkOf, models, read } from "./support.js";

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const seed = seconds > 0 ? Date.now() % 2 ** 31 : 1;
const PIECES = [
  "%",
  "%2e",
  ".",
  "=",
  "#",
  '"',
  "\\u",
  "null",
  "-1e999",
  "[",
  "{}",
  '"__proto__":{},',
  '"step":',
  "\xff",
];

const withView = decodeLink(read("tests/fixtures/link-1-view.txt").trim());

let state = seed;
function below(bound) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * bound);
}
const pick = (items) => items[below(items.length)];

function mutated(original) {
  let bytes = Buffer.from(original);
  for (let edits = 1 + below(3); edits > 0; edits -= 1) {
    // Headers and the small fields are at the ends.
    const at = pick([
      below(bytes.length + 1),
      below(24),
      Math.max(0, bytes.length - below(60)),
    ]);
    const from = below(bytes.length);
    const insert = pick([
      Buffer.of(),
      Buffer.of(below(256)),
      Buffer.from(pick(PIECES), "latin1"),
      bytes.subarray(from, from + below(40)),
    ]);
    const removed = pick([0, 0, 1, 1, below(20), bytes.length]);
    bytes = Buffer.concat([
      bytes.subarray(0, at),
      insert,
      bytes.subarray(at + removed),
    ]);
  }
  return bytes;
}

// The inner layers get a sound checksum, so that the damage reaches them.
const LAYERS = [
  ({ link }) => mutated(link).toString("latin1"),
  ({ json }) => linkOf(mutated(deflateRawSync(json, { level: below(10) }))),
  ({ json }) => linkOf(deflateRawSync(mutated(json))),
];

test(`a link opens as a well-formed model or is refused (seed ${seed})`, async () => {
  const seeds = models("examples").map(({ name, source }) => {
    const shared = { ...withView, name, text: source, step: 1 };
    return { link: `#${encodeLink(shared)}`, json: JSON.stringify(shared) };
  });
  const end = Date.now() + 1000 * seconds;
  let [opened, refused] = [0, 0];
  while (opened + refused < 3000 || Date.now() < end) {
    if (below(500) === 0) await setImmediate();
    const link = pick(LAYERS)(pick(seeds));
    let shared;
    try {
      shared = decodeLink(link);
    } catch (error) {
      expect(error, link).toBeInstanceOf(LinkError);
      refused += 1;
      continue;
    }
    expect([typeof shared.text, typeof shared.name], link).toEqual([
      "string",
      "string",
    ]);
    expect(decodeLink(encodeLink(shared)), link).toEqual(shared);
    opened += 1;
  }
  expect(Math.min(opened, refused)).toBeGreaterThan(100);
  if (seconds > 0) console.log(`${opened} links opened, ${refused} refused`);
});
