// Who guarantees a check that holds.
import { PROJECTOR } from "./figures.js";
import {
  chip,
  expect,
  expectAccessible,
  linkTo,
  read,
  region,
  settled,
  slider,
  test,
  warehouseAt,
} from "./support.js";

const headline = (page) => region(page, "Verdict").getByRole("heading");
const type = (locator) =>
  locator.evaluate((element) => {
    const { fontSize, fontWeight } = getComputedStyle(element);
    return [fontSize, fontWeight];
  });

test.use({ viewport: PROJECTOR });

test("the guarantors take the place of the suspects, with their threshold", async ({
  page,
}) => {
  await page.goto(linkTo(warehouseAt(2), { check: "never_flat" }));
  await expect(headline(page)).toContainText("Battery");
  await expect(headline(page)).toContainText("to blame");
  const ofBlame = await type(headline(page));

  await slider(page, "Battery").fill("1");
  await expect(headline(page)).toHaveText("Floor and Battery guarantee it.");
  await expect(region(page, "Verdict").locator(".story")).toContainText(
    "whatever is composed with them, at any threshold stricter than 2",
  );
  expect(await type(headline(page))).toEqual(ofBlame);
  await expect(page.locator(".guarantor")).toHaveText(["Battery, guarantor"]);
  await expect(region(page, "Verdict")).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);

  await slider(page, "Battery").fill("2");
  await expect(headline(page)).toContainText("to blame");
  await expect(page.locator(".guarantor")).toHaveCount(0);
});

test("a check that holds with no guarantee says why", async ({ page }) => {
  await page.goto(linkTo(warehouseAt(1), { check: "stays_near" }));
  await expect(region(page, "Verdict")).toContainText(
    /No set of components guarantees it\..*with best/,
  );
  await expect(headline(page)).toHaveText(
    "Every behavior of Ideal satisfies it.",
  );
});

test("one check's guarantors are not given to the next", async ({ page }) => {
  await page.goto(linkTo(warehouseAt(1), { check: "never_flat" }));
  await expect(headline(page)).toContainText("guarantee it");
  await chip(page, "can_get_home holds").click();
  await settled(page);
  await expect(headline(page)).toHaveText(
    "Every behavior of Robot satisfies it.",
  );
  await expect(region(page, "Verdict")).not.toContainText("guarantee");
});

test("a system far too large to visit has a guarantor too", async ({
  page,
}) => {
  await page.goto(
    linkTo(
      `${read("examples/swarm.sca")}check sinks: Swarm |= G (dash[7] -> X Rover[7].power < 7)`,
      { check: "sinks" },
    ),
  );
  await expect(headline(page)).toHaveText("Rover[7] guarantees it.");
});
