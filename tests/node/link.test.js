import { constants, deflateRawSync, deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import {
  checksum,
  decodeLink,
  encodeLink,
  LinkError,
} from "../../www/share/link.ts";
import { drone, linkOf, read } from "./support.js";

const shared = {
  name: "Drone",
  text: drone,
  system: "Drone",
  check: "interface",
  step: 2,
};

test("a link holds the whole model and selection, briefly", () => {
  const link = encodeLink(shared);
  expect(decodeLink(`#${link}`)).toEqual(shared);
  expect(link.length).toBeLessThan(1500);
  expect(link).toMatch(/^[\w=.-]+[0-9a-f]$/);
  for (const text of ["", "é🚁\ud800\0\r\n"])
    expect(decodeLink(encodeLink({ name: "x", text })).text).toBe(text);
});

test("the link of format 1 opens", () => {
  const fragment = read("tests/fixtures/link-1.txt").trim();
  expect(decodeLink(fragment)).toEqual({
    name: "Kept drone",
    text: drone,
    system: "Drone",
    check: "no_wasted_moves",
    step: 2,
  });
});

test("the checksum is CRC-32", () => {
  expect(checksum("123456789")).toBe("cbf43926");
});

test("every cut and every changed character is refused", () => {
  const link = encodeLink(shared);
  for (let index = 0; index < link.length; index += 1) {
    expect(() => decodeLink(link.slice(0, index))).toThrow(LinkError);
    const changed =
      link.slice(0, index) +
      (link[index] === "a" ? "b" : "a") +
      link.slice(index + 1);
    expect(() => decodeLink(changed)).toThrow(LinkError);
  }
});

test("what mail programs do to a link does no harm", () => {
  const link = encodeLink(shared);
  for (const mangled of [`${link}).`, link.replace("=", "%3D")])
    expect(decodeLink(mangled)).toEqual(shared);
});

test.each([
  "?utm_source=newsletter&utm_medium=email",
  "&fbclid=IwAR0-a_B",
  "&amp;fbclid=1",
  "%3Futm_source%3Dx",
  "/?gclid=1#top",
  ":~:text=drone",
])("a link opens with %s appended, unless it is damaged", (appended) => {
  const link = encodeLink(shared);
  expect(decodeLink(`#${link}${appended}`)).toEqual(shared);
  expect(() => decodeLink(link.slice(0, -1) + appended)).toThrow(/damaged/);
});

test("a newer format, and sound checksums over nonsense, are told apart", () => {
  expect(() => decodeLink("#sca=2.abc.00000000")).toThrow(/newer version/);
  for (const packed of [
    deflateRawSync("null"),
    deflateRawSync('{"text":1}'),
    deflateSync("{}"),
    [255],
  ]) {
    expect(() => decodeLink(linkOf(packed))).toThrow(/damaged/);
  }
});

test("a link that inflates to a gigabyte is refused at the cap", () => {
  const megabyte = deflateRawSync(Buffer.alloc(1 << 20, " "), {
    finishFlush: constants.Z_FULL_FLUSH,
  });
  const link = linkOf(
    Buffer.concat([...Array(1024).fill(megabyte), deflateRawSync("")]),
  );
  expect(() => decodeLink(link)).toThrow(/limit of 20 MB/);
});
