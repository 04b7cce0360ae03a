// Notices move nothing, and cover nothing.
import { blockStorage, boxesOf, fillStorage, pick } from "./library.js";
import { button, expect, openDrone, settled, slider, test } from "./support.js";

const SCREENS = [
  ["a laptop", { width: 1280, height: 720 }],
  [
    "a laptop without the editor",
    { width: 1280, height: 720 },
    "Hide the editor",
  ],
  ["a tablet", { width: 820, height: 1100 }],
  ["a phone", { width: 360, height: 640 }],
];
const STORAGES = {
  sound: "your own copy",
  full: "Storage is full",
  blocked: "blocks storage",
};

for (const [screen, viewport, first] of SCREENS) {
  for (const [storage, message] of Object.entries(STORAGES)) {
    test(`on ${screen} with storage ${storage}, the notice of a first drag moves and covers nothing`, async ({
      page,
    }) => {
      await page.setViewportSize(viewport);
      if (storage === "blocked") await blockStorage(page);
      await openDrone(page);
      if (storage === "full") await fillStorage(page);
      if (first) await button(page, first).click();
      await settled(page);
      const parts = page.locator(
        ".bar, .bar .primary, .results, .editor-pane, input[type=range]",
      );
      const before = await boxesOf(parts);
      const { x, y, width, height } = await slider(
        page,
        "Energy",
      ).boundingBox();
      await page.mouse.move(x + width * 0.66, y + height / 2);
      await page.mouse.down();
      await page.mouse.move(x + width * 0.8, y + height / 2, { steps: 4 });
      const notice = page.locator(".notices .notice");
      await expect(notice).toContainText(message);
      expect(await boxesOf(parts)).toEqual(before);
      expect(await notice.boundingBox()).toEqual(
        await page.locator(".notices").boundingBox(),
      );
      await page.mouse.up();
      await button(notice, "Dismiss").click();
      await expect(notice).toHaveCount(0);
      expect(await boxesOf(parts)).toEqual(before);
    });
  }
}

test("a long notice covers no slider", async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await openDrone(page);
  await pick(
    page,
    "the library of last year's course.json",
    '{"format": "sca-playground-library"',
  );
  const notice = page.locator(".notices .notice");
  await expect(notice).toContainText("cut short or damaged");
  const [{ top, height }] = await boxesOf(notice);
  const [{ bottom }] = await boxesOf(slider(page, "Camera"));
  expect(height).toBeGreaterThan(50);
  expect(bottom).toBeLessThanOrEqual(top);
});
