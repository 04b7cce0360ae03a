// How the page puts what happened, and who is to blame.
import {
  button,
  expect,
  linkTo,
  openDrone,
  region,
  tab,
  test,
} from "./support.js";

const suspects = (page) => region(page, "Verdict").getByRole("listitem");

test("the verdict tells what the drone did, and the sum behind the blame", async ({
  page,
}) => {
  await openDrone(page);
  await expect(page.locator(".story")).toHaveText(
    "Drone does move at step 1, and again at step 1 of the next round, before it does snapshot.",
  );
  await expect(suspects(page)).toHaveText([
    "Energy: threshold 10 allows steps as costly as 7.",
  ]);
});

test("each suspect set is named, with its sum", async ({ page }) => {
  await page.goto(
    linkTo(`actions { a, b }
      component P { threshold 3; initial s; loop a; loop b @ 4 }
      component Q { threshold 2; initial s; loop a, b }
      component R { threshold 1; initial s; loop a, b }
      system S = P * Q * R
      check c: S |= G !b`),
  );
  await expect(suspects(page)).toHaveText([
    "P and Q: thresholds 3 + 2 = 5 allow steps as costly as 4.",
    "P and R: thresholds 3 + 1 = 4 allow steps as costly as 4.",
  ]);
});

for (const [semiring, preference, words] of [
  ["weighted", "2", "too costly"],
  ["probabilistic", "0.5", "too unlikely"],
  ["fuzzy", "0.5", "too weak"],
  ["set(dry)", "{}", "unsuitable"],
  ["product(weighted, fuzzy)", "(1, 1)", "too poor"],
]) {
  test(`in ${semiring}, a step that is not allowed is ${words}`, async ({
    page,
  }) => {
    await page.goto(
      linkTo(`semiring ${semiring} actions { a, b }
        component C { initial s; loop a; loop b @ ${preference} }
        trace odd: C = (b)^w`),
    );
    await tab(page, "Observed trace").click();
    await button(page, /^trace odd/).click();
    await expect(region(page, "Timeline")).toContainText(words);
    await tab(page, "Simulator").click();
    await expect(region(page, "Not allowed")).toContainText(words);
    await expect(page.locator(".results")).not.toContainText(
      /below (the )?threshold/i,
    );
  });
}

test("the marks of a timeline are mentioned only where there is one", async ({
  page,
}) => {
  await openDrone(page);
  await tab(page, "Observed trace").click();
  const field = page.getByLabel("Actions that Drone performed");
  await field.fill("move2 charge charge");
  await expect(page.locator(".blame")).toContainText("marked ▲");
  await page.locator(".history-field input[type=file]").setInputFiles({
    name: "long.txt",
    mimeType: "text/plain",
    buffer: Buffer.from("move2 charge charge\n".repeat(4000)),
  });
  await expect(region(page, "Runs")).toContainText(
    "too long to show step by step",
  );
  await expect(page.locator(".blame")).toContainText(
    "7, set by the worst steps.",
  );
});
