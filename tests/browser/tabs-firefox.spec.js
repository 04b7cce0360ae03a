// Firefox shares local storage between tabs by other means than Chromium does.
import puppeteer from "puppeteer-core";
import { which } from "../../scripts/lib/shell.mjs";
import { storedTexts } from "./library.js";
import { expectNow, linkTo, test } from "./support.js";

const executablePath = which("firefox-esr");

test("tabs of Firefox that save at the same moment lose no edit", async ({
  site,
}) => {
  test.skip(
    !executablePath && !process.env.REQUIRE_PEERS,
    "firefox-esr is not installed",
  );
  test.slow();
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
  });
  try {
    const tabs = [
      await browser.newPage({ type: "window" }),
      await browser.newPage({ type: "window" }),
    ];
    for (let round = 0; round < 10; round += 1) {
      const start = `# round ${round}`;
      for (const tab of tabs) {
        await tab.goto(site + linkTo(start, { keep: true }));
        await tab.waitForFunction(
          (start) =>
            document.querySelector(".cm-content")?.textContent === start,
          { polling: 50 },
          start,
        );
      }
      const words = [`#a${round};`, `#b${round};`];
      const moment = Date.now() + 300;
      await Promise.all(
        tabs.map((tab, index) =>
          tab.evaluate(
            (word, moment) => {
              // A busy tab hears nothing of the other's save.
              while (Date.now() < moment);
              // Only one window has the keyboard. The editor takes a change of its lines for typing.
              document.querySelector(".cm-line").append(word);
            },
            words[index],
            moment,
          ),
        ),
      );
      for (const tab of tabs)
        for (const word of words)
          await expectNow
            .poll(async () => (await storedTexts(tab)).join())
            .toContain(word);
    }
    // One model for each round, and a conflicting copy for those in which the saves did clash.
    expectNow((await storedTexts(tabs[0])).length).toBeGreaterThan(10);
  } finally {
    await browser.close();
  }
});
