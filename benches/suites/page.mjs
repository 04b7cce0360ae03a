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
import { CHANGES, editLatency, sliderLatency } from "../latency.mjs";
import { met, read, rounded, skipped, sum, table } from "../measure.mjs";

/** @typedef {import("@playwright/test").Page} Page */

const GRAPHVIZ = /layered\.worker/;

/** @returns {Promise<void>} */
export default async function page() {
  const executablePath = findChromium();
  if (!executablePath) {
    skipped("Chromium");
    return;
  }
  const browser = await chromium.launch({ executablePath });
  try {
    const { tab, loaded } = await open(browser);
    const engine = kilobytes(
      readFileSync(join(root, "pkg/soft_automata_bg.wasm")),
    );
    await tab.locator(".node.current").waitFor();
    const layouts = () =>
      tab.evaluate(() => performance.getEntriesByName("layout").length);
    const layoutsBefore = await layouts();
    const slide = await sliderLatency(tab);
    const newLayouts = (await layouts()) - layoutsBefore;
    const edit = await editLatency(tab);
    const task = await longestTask(tab);
    table("The page", [
      ["What", "Measured", "Target"],
      latencyRow("Edit to verdict, after the typing pause", edit, 50),
      latencyRow("Slider to verdict", slide, 16),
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
  }
}

/**
 * Opens the built site, which is served until the browser closes.
 * @param {import("@playwright/test").Browser} browser
 * @returns {Promise<{ tab: Page, loaded: number }>} with the gzipped kilobytes until the first verdict
 */
async function open(browser) {
  /** @type {Map<string, number>} */
  const served = new Map();
  const server = createServer(async ({ url = "" }, response) => {
    const { status, type, body } = await fileAt(join(root, "dist"), url);
    if (!GRAPHVIZ.test(url)) served.set(url, kilobytes(body));
    response.writeHead(status, { "Content-Type": type }).end(body);
  });
  browser.on("disconnected", () => server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (
    server.address()
  );
  // The offline copy loads everything, but after the page is in use.
  const tab = await browser.newPage({
    serviceWorkers: "block",
    viewport: { width: 1440, height: 900 },
  });
  await tab.addInitScript(countLayouts);
  await tab.goto(`http://127.0.0.1:${port}/`);
  await tab.locator(".chip.fails").waitFor();
  return { tab, loaded: sum([...served.values()]) };
}

/** @param {string} name @param {number} time @param {number} most @returns {string[]} */
const latencyRow = (name, time, most) => [
  name,
  `${rounded(time)} ms`,
  `under ${most} ms: ${met(time < most)}`,
];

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
