// Measures what a picture shows, as the browser has set it.
import { expect, graph, settled } from "./support.js";

export const PROJECTOR = { width: 1280, height: 720 };
export const PHONE = { width: 390, height: 844 };

/** The smallest type in pixels, and the texts that overlap something or are cut off. */
export async function measure(picture) {
  await settled(picture);
  return picture.evaluate((svg) => {
    const shown = (selector) =>
      [...svg.querySelectorAll(selector)]
        .map((element) => ({ element, box: element.getBoundingClientRect() }))
        .filter(({ box }) => box.width > 0);
    const [texts, states] = [shown("text"), shown(".node > .body")];
    // A text's box is higher than its letters.
    const overlap = ({ box: a }, { box: b }) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
    const isInside = (box, frame) =>
      box.left >= frame.left - 1 &&
      box.right <= frame.right + 1 &&
      box.top >= frame.top - 1 &&
      box.bottom <= frame.bottom + 1;
    const stateOf = ({ element }) => element.closest(".node");
    const nameOf = ({ element }) =>
      (stateOf({ element }) ?? element).textContent;
    const size = ({ element }) => {
      const { a, b } = element.getScreenCTM();
      return (
        Number.parseFloat(getComputedStyle(element).fontSize) * Math.hypot(a, b)
      );
    };
    const all = [...texts, ...states];
    const isClash = (one, other) =>
      one !== other &&
      (!stateOf(one) || stateOf(one) !== stateOf(other)) &&
      overlap(one, other);
    const frame = svg.getBoundingClientRect();
    const spills = (text) =>
      stateOf(text) &&
      !isInside(
        text.box,
        stateOf(text).querySelector(".body").getBoundingClientRect(),
      );
    return {
      smallestType: Math.min(...texts.map(size)),
      overlapping: all
        .filter((one) => all.some((other) => isClash(one, other)))
        .map(nameOf),
      cutOff: all
        .filter((one) => !isInside(one.box, frame) || spills(one))
        .map(nameOf),
    };
  });
}

export async function expectReadable(page, picture = graph(page)) {
  const { smallestType, overlapping, cutOff } = await measure(picture);
  expect(smallestType).toBeGreaterThanOrEqual(11);
  expect(smallestType).toBeLessThan(40);
  expect({ overlapping, cutOff }).toEqual({ overlapping: [], cutOff: [] });
}
