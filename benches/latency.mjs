// How soon the page of the drone answers a change.
import { median, read } from "./measure.mjs";

/** @typedef {import("@playwright/test").Page} Page */

const TYPING_PAUSE_MS = Number(
  /TYPING_PAUSE_MS = (\d+)/.exec(read("www/session/session.ts"))?.[1],
);
export const CHANGES = 60;

/** @param {Page} tab @returns {Promise<number>} milliseconds */
export async function sliderLatency(tab) {
  const slider = tab.getByRole("slider", { name: "Energy" });
  await slider.fill("6");
  return latency(tab, (threshold) =>
    slider.press(threshold === 5 ? "ArrowLeft" : "ArrowRight"),
  );
}

/** @param {Page} tab @returns {Promise<number>} milliseconds, after the typing pause */
export async function editLatency(tab) {
  await tab.locator(".cm-line", { hasText: "threshold 6" }).click();
  await tab.keyboard.press("End");
  const time = await latency(tab, async (threshold) => {
    await tab.keyboard.press("Shift+ArrowLeft");
    await tab.keyboard.press(String(threshold));
  });
  return time - TYPING_PAUSE_MS;
}

/**
 * @param {Page} tab @param {(threshold: number) => Promise<void>} change sets Energy's threshold
 * @returns {Promise<number>} the median, over changes that each flip the verdict
 */
async function latency(tab, change) {
  const times = [];
  for (let index = 0; index < CHANGES; index++) {
    const [threshold, verdict] = index % 2 === 0 ? [5, "holds"] : [6, "fails"];
    const timing = tab.evaluate(timeTo, verdict);
    await tab.waitForTimeout(250);
    await change(threshold);
    times.push(await timing);
  }
  return median(times);
}

/**
 * Runs in the page: the time from the last input until the drone's first check shows this verdict.
 * @param {string} verdict @returns {Promise<number>}
 */
function timeTo(verdict) {
  return new Promise((resolve) => {
    let start = Number.NaN;
    const note = () => {
      start = performance.now();
    };
    const listening = new AbortController();
    // The editor handles some keys without an input event.
    for (const type of ["keydown", "input"])
      addEventListener(type, note, { capture: true, signal: listening.signal });
    const observer = new MutationObserver(() => {
      if (
        !document.querySelector(`li:first-child > .chip.${verdict}:not(.stale)`)
      )
        return;
      observer.disconnect();
      listening.abort();
      resolve(performance.now() - start);
    });
    observer.observe(document.body, { attributes: true, subtree: true });
  });
}
