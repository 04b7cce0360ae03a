// A browser's translator needs the network, so this one does to the page what Chrome's does.
import { frame, ROBOT, test } from "./host.js";
import {
  appendText,
  button,
  chip,
  expect,
  openDrone,
  region,
  settled,
  slider,
  tab,
} from "./support.js";

/** Swaps each text node that may be translated for a `<font>`, now and as more appear. */
function startTranslating() {
  window.replaced = [];
  const translate = () => {
    const walker = document.createTreeWalker(
      document.body,
      NodeFilter.SHOW_TEXT,
    );
    const nodes = [];
    while (walker.nextNode()) nodes.push(walker.currentNode);
    for (const node of nodes) {
      const skipped = 'font, script, noscript, textarea, [translate="no"]';
      if (!node.data.trim() || node.parentElement.closest(skipped)) continue;
      const font = document.createElement("font");
      font.textContent = node.data;
      node.replaceWith(font);
      replaced.push({ node, text: node.data });
    }
  };
  translate();
  new MutationObserver(translate).observe(document.body, {
    childList: true,
    subtree: true,
  });
}

/** The updates that went to a node which the translator had taken out of the page. */
const lostUpdates = () =>
  replaced
    .filter(({ node, text }) => node.data !== text)
    .map(({ text }) => text);
const translatedText = () => replaced.map(({ text }) => text).join("\n");

test("a translated playground stays live, and keeps its names", async ({
  page,
}) => {
  await openDrone(page);
  await page.evaluate(startTranslating);
  await slider(page, "Energy").fill("1");
  await expect(region(page, "Verdict")).not.toContainText("Energy is to blame");
  await appendText(page, "\ncheck oops: Drone |= G nonsense");
  await expect(page.getByRole("list", { name: "Problems" })).toContainText(
    "nonsense",
  );
  await page.keyboard.press("ControlOrMeta+z");
  for (const name of ["Sweep", "Observed trace", "Simulator"])
    await tab(page, name).click();
  await button(page, "Share").click();
  await tab(page, "Exercise").click();
  await button(page, "Copy").first().click();
  await button(page, "Close").click();
  await button(page, /^Models/).click();
  await button(page, /^Rename/).click();
  await page.getByRole("textbox", { name: "Name" }).fill("Quadcopter");
  await page.keyboard.press("Enter");
  await button(page, "Delete Quadcopter").click();
  await button(page, "Close").click();

  await settled(page);
  expect(await page.evaluate(lostUpdates)).toEqual([]);
  const translated = await page.evaluate(translatedText);
  expect(translated).toContain("Tutorial");
  expect(translated).not.toMatch(/Energy|no_wasted_moves|nonsense|Quadcopter/);
});

test("a translated embed stays live", async ({ page, host }) => {
  await host(`<sca-playground exercise>${ROBOT}</sca-playground>`);
  const embed = frame(page);
  await expect(chip(embed, "unhurried fails")).toBeVisible();
  await embed.locator("body").evaluate(startTranslating);
  await slider(embed, "Legs").fill("2");
  await expect(chip(embed, "unhurried holds")).toBeVisible();
  await expect(embed.locator(".goal")).toHaveText(/^ ?Solved/);
});

test("the lesson and the reference are translated, but for their code", async ({
  page,
}) => {
  const expectProseAlone = async () => {
    await page.evaluate(startTranslating);
    await expect(page.locator(".prose p > font")).not.toHaveCount(0);
    await expect(page.locator(".prose code")).not.toHaveCount(0);
    await expect(page.locator("code font")).toHaveCount(0);
  };
  await page.goto("lesson.html");
  await expectProseAlone();
  await openDrone(page);
  await button(page, "Reference").click();
  await expectProseAlone();
});
