// How soon the page of the drone answers a change. Several pages take turns, so noise costs them all.
import { median, read } from "./measure.mjs";

/** @typedef {import("@playwright/test").Page} Page */

const TYPING_PAUSE_MS = Number(
  /TYPING_PAUSE_MS = (\d+)/.exec(read("www/session/session.ts"))?.[1],
);
export const CHANGES = 60;

/** @param {Page[]} tabs @returns {Promise<number[]>} milliseconds for each */
export async function sliderLatency(tabs) {
  const slider = (/** @type {Page} */ tab) =>
    tab.getByRole("slider", { name: "Energy" });
  for (const tab of tabs) await slider(tab).fill("6");
  return latency(tabs, (tab, threshold) =>
    slider(tab).press(threshold === 5 ? "ArrowLeft" : "ArrowRight"),
  );
}

/** @param {Page[]} tabs @returns {Promise<number[]>} milliseconds for each, after the typing pause */
export async function editLatency(tabs) {
  for (const tab of tabs) {
    await tab.locator(".cm-line", { hasText: "threshold 6" }).click();
    await tab.keyboard.press("End");
  }
  const times = await latency(tabs, async (tab, threshold) => {
    await tab.keyboard.press("Shift+ArrowLeft");
    await tab.keyboard.press(String(threshold));
  });
  return times.map((time) => time - TYPING_PAUSE_MS);
}

/**
 * @param {Page[]} tabs
 * @param {(tab: Page, threshold: number) => Promise<void>} change sets Energy's threshold
 * @returns {Promise<number[]>} each tab's median, over changes that each flip the verdict
 */
async function latency(tabs, change) {
  const entries = tabs.map((tab) => ({
    tab,
    times: /** @type {number[]} */ ([]),
  }));
  for (let index = 0; index < CHANGES; index++) {
    const [threshold, verdict] = index % 2 === 0 ? [5, "holds"] : [6, "fails"];
    for (const { tab, times } of entries) {
      const timing = tab.evaluate(timeTo, verdict);
      await tab.waitForTimeout(250);
      await change(tab, threshold);
      times.push(await timing);
    }
  }
  return entries.map(({ times }) => median(times));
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
