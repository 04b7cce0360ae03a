// Playwright needs its own build of Firefox; Puppeteer drives an ordinary one over WebDriver BiDi.
import puppeteer from "puppeteer-core";
import { which } from "../../scripts/lib/shell.mjs";
import { expect, test } from "./support.js";

const executablePath = which("firefox-esr");

test("the drone is drawn, checked and mended in Firefox", async ({ site }) => {
  test.skip(
    !executablePath && !process.env.REQUIRE_PEERS,
    "firefox-esr is not installed",
  );
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
  });
  try {
    const page = await browser.newPage();
    const texts = (selector) =>
      page.$$eval(selector, (all) => all.map((element) => element.textContent));
    await page.goto(site);
    await expect
      .poll(() => texts(".verdict-card h2"))
      .toEqual(["Energy is to blame."]);
    await expect.poll(() => texts(".viewport .node")).toHaveLength(10);
    await page.focus("input[type=range]");
    for (let press = 0; press < 5; press += 1)
      await page.keyboard.press("ArrowLeft");
    await expect
      .poll(() => texts(".verdict-card h2"))
      .toEqual(["Energy and Camera guarantee it."]);
  } finally {
    await browser.close();
  }
});
