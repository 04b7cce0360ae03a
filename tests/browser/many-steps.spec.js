// The simulator in a state with many steps.
import { PHONE, PROJECTOR } from "./figures.js";
import {
  button,
  expect,
  expectAccessible,
  graph,
  linkTo,
  read,
  region,
  tab,
  test,
} from "./support.js";

const list = (page) => page.getByRole("list", { name: "Enabled actions" });
const steps = (page) => list(page).getByRole("button");
const search = (page) =>
  page.getByRole("searchbox", { name: "Search the steps" });

test.use({ viewport: PROJECTOR });
test.beforeEach(async ({ page }) => {
  await page.goto(linkTo(read("examples/swarm.sca")));
  await tab(page, "Simulator").click();
  await expect(steps(page)).toHaveCount(151);
});

test("they are all offered, in groups of little height", async ({ page }) => {
  await expect(list(page).locator("p")).toHaveText([
    "charge 50 steps",
    "wait 1 step",
    "drive 50 steps",
    "dash 50 steps",
  ]);
  for (const size of [PROJECTOR, PHONE]) {
    await page.setViewportSize(size);
    expect((await region(page, "Runs").boundingBox()).height).toBeLessThan(450);
    expect(
      await page.evaluate(() => document.documentElement.scrollWidth),
    ).toBeLessThanOrEqual(size.width);
  }
});

test("a search finds them by their action or by what they change", async ({
  page,
}) => {
  await search(page).fill("Rover[49]");
  await expect(steps(page)).toHaveText([
    /^drive\[49\], 1 +→ Rover\[49\] power=8$/,
    /^dash\[49\], 3 +→ Rover\[49\] power=6$/,
  ]);
  await expectAccessible(page);
  await button(list(page), /^dash/).click();
  await expect(region(page, "Runs")).toContainText(
    "Swarm is in its initial state but for Rover[49] power=6.",
  );
  await search(page).fill("charge[7]");
  await expect(steps(page)).toHaveText([/^charge\[7\] best → no change$/]);
  await page.getByRole("checkbox", { name: "charge[7]" }).check();
  await expect(steps(page)).toBeDisabled();
  await search(page).fill("swim");
  await expect(region(page, "Runs")).toContainText("No step matches");
  await expect(page.getByRole("checkbox", { name: "charge[7]" })).toBeChecked();
});

test("the picture shows a few of the state's loops, and offers the rest", async ({
  page,
}) => {
  const loops = graph(page).locator(".label", { hasText: /charge|wait/ });
  await expect(loops).toHaveCount(6);
  await expect(graph(page).locator(".node.current.expandable")).toHaveCount(1);
});
