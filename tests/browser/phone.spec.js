// The page on a phone.
import { boxesOf, names, openWithStorage, storageWith } from "./library.js";
import {
  appendText,
  button,
  chip,
  EXAMPLES,
  editor,
  expect,
  expectAccessible,
  linkTo,
  openDrone,
  region,
  settled,
  slider,
  tab,
  test,
} from "./support.js";

test.use({
  viewport: { width: 390, height: 844 },
  hasTouch: true,
  isMobile: true,
});

const overflow = (page) =>
  page
    .locator("html, .bar, .results")
    .evaluateAll((boxes) =>
      boxes.map((box) => box.scrollWidth - box.clientWidth),
    );

test("every example opens on its verdict, with its thresholds at hand", async ({
  page,
}) => {
  for (const { name, text } of EXAMPLES) {
    await page.goto(`./${linkTo(text)}`);
    await settled(page);
    const [verdict, picture] = [
      region(page, "Verdict"),
      page.locator(".picture"),
    ];
    await expect(verdict, name).toBeInViewport({ ratio: 1 });
    expect((await verdict.boundingBox()).y, name).toBeLessThan(120);
    await expect(picture, name).toBeInViewport({ ratio: 0.8 });
    for (const control of await page
      .locator(".remedy :is(input, .primary)")
      .all())
      await expect(control, name).toBeInViewport({ ratio: 0.99 });
    await expect(editor(page)).toBeHidden();
    expect(await overflow(page), name).toEqual([0, 0, 0]);
  }
});

test("nothing overflows in any view", async ({ page }) => {
  await openDrone(page);
  await button(page, "Explain").tap();
  for (const name of [
    "Table",
    "Actions",
    "Büchi automaton",
    "Sweep",
    "Observed trace",
    "Simulator",
  ]) {
    await tab(page, name).click();
    await settled(page);
    expect(await overflow(page), name).toEqual([0, 0, 0]);
    await expect(slider(page, "Energy")).toBeInViewport();
  }
});

test("the verdict, the editor and the reference are a tap apart", async ({
  page,
}) => {
  await openDrone(page);
  await expectAccessible(page);
  await button(page, /^Repair/).tap();
  await expect(chip(page, "no_wasted_moves holds")).toBeVisible();
  await button(page, "Editor").tap();
  await expect(editor(page)).toContainText("threshold 4");
  await expect(region(page, "Verdict")).toBeHidden();
  await appendText(page, "check more: Drone |= G F charge");
  await expectAccessible(page);
  await button(page, "Reference").tap();
  await expect(
    page.getByRole("heading", { name: "Preferences" }),
  ).toBeVisible();
  await expect(editor(page)).toBeHidden();
  await expectAccessible(page);
  await button(page, "Verdict").tap();
  await expect(chip(page, "more holds")).toBeVisible();
});

test("the menu has the rest of the bar", async ({ page }) => {
  await openDrone(page);
  await expect(button(page, "Download")).toBeHidden();
  await button(page, "Menu").tap();
  await expect(button(page, "Download")).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);
  await button(page, "Switch between light and dark").tap();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(button(page, "Download")).toBeHidden();
  await expect(button(page, "Menu")).toBeFocused();
});

test("the welcome takes no room from the picture", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await openDrone(page);
  const parts = page.locator(".results, .picture, .remedy");
  const before = await boxesOf(parts);
  await expect(region(page, "Welcome").locator("p")).toBeInViewport({
    ratio: 1,
  });
  await button(page, "Dismiss the welcome").tap();
  await expect(region(page, "Welcome")).toHaveCount(0);
  expect(await boxesOf(parts)).toEqual(before);
});

test("a long name leaves the bar's buttons whole and in place", async ({
  page,
}) => {
  await page.setViewportSize({ width: 320, height: 640 });
  const buttons = page.locator(".bar button:not(.document-button):visible");
  await page.goto(linkTo("# short", { name: "A" }));
  await expect(button(page, "Share")).toBeVisible();
  const before = await boxesOf(buttons);
  await page.goto(`./${linkTo("# long", { name: "A long name ".repeat(15) })}`);
  await expect(button(page, /^Models: A long/)).toBeVisible();
  expect(await boxesOf(buttons)).toEqual(before);
  expect(await overflow(page)).toEqual([0, 0, 0]);
});

test("the models' buttons fit a finger, and a double tap deletes one model", async ({
  page,
}) => {
  await openWithStorage(page, storageWith("A", "B", "C"));
  await button(page, /^Models/).tap();
  for (const { width, height } of await boxesOf(
    page.locator(".library button"),
  ))
    expect(Math.min(width, height)).toBeGreaterThanOrEqual(44);
  const { x, y } = await button(page, "Delete A").boundingBox();
  for (const _ of ["first", "second"])
    await page.touchscreen.tap(x + 20, y + 20);
  await expect(names(page)).toHaveText(["B", "C"]);
  await expect(button(page.getByRole("dialog"), "Undo")).toBeInViewport({
    ratio: 1,
  });
  await expectAccessible(page);
});
