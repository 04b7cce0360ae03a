// The page on a system of 10^50 states.
import { PROJECTOR } from "./figures.js";
import {
  button,
  chip,
  expect,
  expectNow,
  graph,
  linkTo,
  read,
  region,
  settled,
  tab,
  test,
} from "./support.js";

const SWARM = read("examples/swarm.sca");

test.use({ viewport: PROJECTOR });

test("the count is readable and exact, and the run is drawn", async ({
  page,
}) => {
  await page.goto(linkTo(SWARM));
  await expect(chip(page, "recovers fails")).toBeVisible();
  const effort = page.locator(".effort");
  await expect(effort).toContainText(
    "1.0 × 10⁵⁰ states explored symbolically in",
  );
  await expect(effort).toHaveAttribute(
    "title",
    `Exactly ${10n ** 50n}, by the symbolic engine`,
  );
  await expect(graph(page).locator(".node.current")).toHaveCount(1);
});

test("the timeline and the plots keep to the components that take part", async ({
  page,
}) => {
  await page.goto(linkTo(SWARM));
  const lanes = region(page, "Timeline").getByRole("rowheader");
  await expect(lanes).toHaveText(["Control", /^Rover/]);
  await expect(region(page, "Variables").getByRole("img")).toHaveAccessibleName(
    /power: 9, 6, 3, 0/,
  );
  await button(page, "Show the 49 components in which nothing changes").click();
  await expect(lanes).toHaveCount(51);
});

test("Repair mends it", async ({ page }) => {
  await page.goto(linkTo(SWARM.replace("expect fails", "")));
  await button(page, /^Repair: set Control to/).click();
  await expect(chip(page, "recovers holds")).toBeVisible();
});

test("the simulator steps through it", async ({ page }) => {
  await page.goto(linkTo(SWARM));
  await settled(page);
  await tab(page, "Simulator").click();
  await button(region(page, "Runs"), /^dash\[0\]/).click();
  await expect(region(page, "Variables")).toContainText("Rover[0].power 6");
});

test("a long symbolic search shows progress, and stops", async ({ page }) => {
  await page.goto(linkTo(SWARM.replace("N = 50", "N = 2000")));
  await expectNow(page.getByText(/× 10.+ states/).first()).toBeVisible();
  await button(page, "Stop").first().click();
  await expect(page.getByText(/^Stopped/).first()).toBeVisible();
  await expect(chip(page, /^recovers (holds|fails)/)).toHaveCount(0);
});
