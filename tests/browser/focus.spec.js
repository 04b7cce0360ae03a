// The focus stays near a control that goes away when it is used.
import { frame, ROBOT, test } from "./host.js";
import {
  appendText,
  button,
  chip,
  expect,
  openDrone,
  region,
  slider,
  tab,
} from "./support.js";

const focusIn = (locator) =>
  locator.and(locator.page().locator(":focus-within"));

test("after Repair, Tab goes on from the thresholds", async ({ page }) => {
  await openDrone(page);
  await expect(button(page, /^Repair/)).toBeEnabled();
  await button(page, /^Repair/).press("Enter");
  await expect(chip(page, "no_wasted_moves holds")).toBeVisible();
  await expect(region(page, "What to change")).toBeFocused();
  await page.keyboard.press("Tab");
  await expect(slider(page, "Energy")).toBeFocused();
});

test("no control that is removed or disabled takes the focus with it", async ({
  page,
}) => {
  await openDrone(page);
  const use = async (control, place) => {
    await expect(control).toBeEnabled();
    await control.press("Enter");
    await expect(control.and(page.locator(":enabled"))).toHaveCount(0);
    await expect(focusIn(place)).toHaveCount(1);
  };
  await use(button(page, "Dismiss the welcome"), page.getByRole("main"));
  await appendText(page, "check typo: Drone |= G F chrage");
  await use(button(page, "Write charge"), region(page, "Editor"));
  await tab(page, "Simulator").click();
  await button(page, /^move2, 7 →/).click();
  await use(button(page, "Back"), region(page, "Runs"));
  await tab(page, "Observed trace").click();
  await button(page, /^trace wasted/).click();
  await use(button(page, "Clear"), region(page, "Runs"));
  await button(page, /^Models/).click();
  await use(button(page, /^Delete/), page.getByRole("dialog"));
});

test("an embed keeps the focus too, and never takes it from its page", async ({
  page,
  host,
}) => {
  await host(
    `<input aria-label="Notes"><sca-playground>${ROBOT}</sca-playground>`,
  );
  const embed = frame(page);
  await expect(button(embed, /^Repair/)).toBeEnabled();
  await button(embed, /^Repair/).press("Enter");
  await expect(region(embed, "What to change")).toBeFocused();
  await button(embed, "Reset").click();
  await expect(button(embed, /^Repair/)).toBeEnabled();
  await button(embed, /^Repair/).focus();
  await page.getByLabel("Notes").focus();
  await button(embed, /^Repair/).dispatchEvent("click");
  await expect(chip(embed, "unhurried holds")).toBeVisible();
  await expect(page.getByLabel("Notes")).toBeFocused();
});
