// A worker asks many questions of one text, as when the simulator replays its history after an edit.
import { expect, test } from "vitest";
import "../../package/node.js";
import { documentOf } from "../../www/engine/documents.ts";

const text = (name) => `actions { a } component ${name} { initial s; loop a }`;

test("a worker reads each of its two latest texts once, and frees the others", () => {
  const [first, second] = [text("A"), text("B")].map(documentOf);
  expect(documentOf(text("B"))).toBe(second);
  expect(documentOf(text("A"))).toBe(first);

  documentOf(text("C"));
  expect(documentOf(text("A"))).toBe(first);
  expect(first.compose("A").stateCount).toBe(1);
  expect(() => second.compose("B")).toThrow("null pointer");
  expect(documentOf(text("B")).compose("B").stateCount).toBe(1);
});
