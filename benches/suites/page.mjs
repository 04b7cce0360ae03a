// The built site in Chromium: how soon it answers, and how much it loads first.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { fileAt } from "../../package/server.js";
import { findChromium } from "../../scripts/lib/browsers.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import {
  median,
  met,
  read,
  rounded,
  skipped,
  sum,
  table,
} from "../measure.mjs";

/** @typedef {import("@playwright/test").Page} Page */

const TYPING_PAUSE_MS = Number(
  /TYPING_PAUSE_MS = (\d+)/.exec(read("www/session/session.ts"))?.[1],
);
const CHANGES = 30;
const GRAPHVIZ = /layered\.worker/;

/** @returns {Promise<void>} */
export default async function page() {
  const executablePath = findChromium();
  if (!executablePath) {
    skipped("Chromium");
    return;
  }
  /** @type {Map<string, number>} */
  const served = new Map();
  const server = createServer(async ({ url = "" }, response) => {
    const { status, type, body } = await fileAt(join(root, "dist"), url);
    if (!GRAPHVIZ.test(url)) served.set(url, kilobytes(body));
    response.writeHead(status, { "Content-Type": type }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (
    server.address()
  );
  const browser = await chromium.launch({ executablePath });
  try {
    // The offline copy loads everything, but after the page is in use.
    const tab = await browser.newPage({
      serviceWorkers: "block",
      viewport: { width: 1440, height: 900 },
    });
    await tab.addInitScript(countLayouts);
    await tab.goto(`http://127.0.0.1:${port}/`);
    await tab.locator(".chip.fails").waitFor();
    const loaded = sum([...served.values()]);
    const engine = kilobytes(
      readFileSync(join(root, "pkg/soft_automata_bg.wasm")),
    );
    await tab.locator(".node.current").waitFor();
    const layouts = () =>
      tab.evaluate(() => performance.getEntriesByName("layout").length);
    const layoutsBefore = await layouts();
    const slide = await sliderLatency(tab);
    const newLayouts = (await layouts()) - layoutsBefore;
    const edit = (await editLatency(tab)) - TYPING_PAUSE_MS;
    const task = await longestTask(tab);
    table("The page", [
      ["What", "Measured", "Target"],
      [
        "Edit to verdict, after the typing pause",
        `${rounded(edit)} ms`,
        `under 50 ms: ${met(edit < 50)}`,
      ],
      [
        "Slider to verdict",
        `${rounded(slide)} ms`,
        `under 16 ms: ${met(slide < 16)}`,
      ],
      [
        `Layouts in ${CHANGES} threshold changes`,
        `${newLayouts}`,
        `none: ${met(newLayouts === 0)}`,
      ],
      [
        "Longest main-thread task in a survey check",
        task ? `${task} ms` : "none over 50 ms",
        `at most 50 ms: ${met(task === 0)}`,
      ],
      [
        "Engine, gzipped",
        `${rounded(engine)} KB`,
        `at most 700 KB: ${met(engine <= 700)}`,
      ],
      [
        "All before the first verdict but Graphviz, gzipped",
        `${rounded(loaded)} KB`,
        `at most 1,000 KB: ${met(loaded <= 1000)}`,
      ],
    ]);
  } finally {
    await browser.close();
    server.close();
  }
}

/** @param {Buffer | string} body @returns {number} */
const kilobytes = (body) => gzipSync(body, { level: 9 }).length / 1000;

/** Runs in the page. @returns {void} */
function countLayouts() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (
    /** @type {{ direction?: string, 0?: { direction?: string } }} */ message,
  ) {
    if ((message[0] ?? message).direction) performance.mark("layout");
    post.call(this, message);
  };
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

/**
 * @param {Page} tab
 * @param {(threshold: number) => Promise<void>} change sets Energy's threshold
 * @returns {Promise<number>} the median, over changes that each flip the verdict
 */
async function latency(tab, change) {
  const times = [];
  for (let index = 0; index < CHANGES; index++) {
    const [threshold, verdict] = index % 2 === 0 ? [5, "holds"] : [6, "fails"];
    const timing = tab.evaluate(timeTo, verdict);
    await tab.waitForTimeout(150);
    await change(threshold);
    times.push(await timing);
  }
  return median(times);
}

/** @param {Page} tab @returns {Promise<number>} */
async function sliderLatency(tab) {
  const slider = tab.getByRole("slider", { name: "Energy" });
  await slider.fill("6");
  return latency(tab, (threshold) =>
    slider.press(threshold === 5 ? "ArrowLeft" : "ArrowRight"),
  );
}

/** @param {Page} tab @returns {Promise<number>} */
async function editLatency(tab) {
  await tab.locator(".cm-line", { hasText: "threshold 6" }).click();
  await tab.keyboard.press("End");
  return latency(tab, async (threshold) => {
    await tab.keyboard.press("Shift+ArrowLeft");
    await tab.keyboard.press(String(threshold));
  });
}

/** @param {Page} tab @returns {Promise<number>} 0 if there is none over 50 ms */
async function longestTask(tab) {
  await tab.keyboard.press("ControlOrMeta+a");
  await tab.keyboard.insertText(read("benches/models/survey.sca"));
  await tab.getByRole("button", { name: "main checking" }).waitFor();
  return tab.evaluate(
    () =>
      new Promise((resolve) => {
        let longest = 0;
        new PerformanceObserver((tasks) => {
          longest = Math.max(
            longest,
            ...tasks.getEntries().map(({ duration }) => duration),
          );
        }).observe({ type: "longtask" });
        new MutationObserver(() => {
          // A task is reported after it ends, and showing the verdict is part of the check.
          if (document.querySelector(".chip.holds"))
            setTimeout(() => resolve(longest), 500);
        }).observe(document.body, { attributes: true, subtree: true });
      }),
  );
}
