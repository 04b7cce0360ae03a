import {
  appendText,
  button,
  chip,
  downloaded,
  editor,
  expect,
  graph,
  linkTo,
  openDrone,
  openExample,
  region,
  tab,
  test,
} from "./support.js";

test("one click repairs the drone", async ({ page }) => {
  await openDrone(page);
  await button(page, "Repair: set Energy to 4").click();
  await expect(chip(page, "no_wasted_moves holds")).toBeVisible();
  await expect(editor(page)).toContainText("threshold 4");
  await openExample(page, "Philosophers");
  await expect(region(page, "Verdict")).toContainText(
    "Change the transitions, or the formula.",
  );
  await expect(region(page, "Verdict")).not.toContainText("threshold");
});

test("a sweep is a banded axis, and a click moves the threshold", async ({
  page,
}) => {
  await openDrone(page);
  await tab(page, "Sweep").click();
  const sweep = region(page, "Sweep of no_wasted_moves");
  for (const band of ["4: no behavior", "5: holds", "6: holds", "7: fails"])
    await expect(button(sweep, band)).toBeVisible();
  await expect(button(sweep, "11: fails")).toHaveAttribute(
    "aria-current",
    "true",
  );
  await button(sweep, "6: holds").click();
  await expect(button(sweep, "6: holds")).toHaveAttribute(
    "aria-current",
    "true",
  );
  await expect(region(page, "Thresholds")).toContainText("5 + 1 = 6");
});

test("a click on the current threshold leaves the verdict current", async ({
  page,
}) => {
  await openDrone(page);
  await tab(page, "Sweep").click();
  // The second answer comes from a warm engine, so the check counts as quick.
  await button(page, "7: fails").click();
  await expect(button(page, "7: fails")).toHaveAttribute(
    "aria-current",
    "true",
  );
  await button(page, "7: fails").click();
  await expect(chip(page, "no_wasted_moves fails")).toHaveAttribute(
    "aria-busy",
    "false",
  );
});

test("two numeric factors get a plot, and other semirings the list", async ({
  page,
}) => {
  await openDrone(page);
  await openExample(page, "Appendix B");
  await tab(page, "Sweep").click();
  await expect(button(page, "(3, 3): no behavior")).toHaveAttribute(
    "aria-current",
    "true",
  );
  await button(page, "(2, 4): holds").click();
  await expect(chip(page, "keeps_going holds")).toBeVisible();

  await page.goto(
    `./${linkTo("semiring set(x, y) actions { a, b } component A { threshold {}; initial s; loop a @ {x}; loop b @ {y} } check c: A |= G a")}`,
  );
  await expect(chip(page, "c fails")).toBeVisible();
  await tab(page, "Sweep").click();
  await expect(region(page, "Sweep of c")).toHaveText(
    "c fails from {y}. A has a behavior from {x} or {y}.",
  );
});

test("a check's warning is underlined, and has its fix", async ({ page }) => {
  await openDrone(page);
  await appendText(page, "check still: Drone |= G !move");
  await expect(page.locator(".cm-lintRange-warning")).toHaveText("move");
  await button(page, "Write captures").click();
  await expect(chip(page, "still fails")).toBeVisible();
});

test("every format downloads, TikZ with the drawn positions", async ({
  page,
}) => {
  await openDrone(page);
  const label = graph(page).locator(".node > text").first();
  const x = Math.round(Number(await label.getAttribute("x")));
  await button(page, "Export").click();
  const text = async (format) =>
    String(
      (await downloaded(page, button(page.getByRole("dialog"), format))).bytes,
    );
  expect(await text("TikZ")).toMatch(
    new RegExp(`\\(s0\\) at \\(${x}, [^]*controls`),
  );
  expect(await text("DOT")).toContain('digraph "Drone"');
  await page.getByLabel("What to export").selectOption("no_wasted_moves");
  expect(await text("HOA")).toContain("violations of no_wasted_moves");
  expect(await text("Promela")).toContain("never {");
  expect(await text("Maude")).toContain("reduce modelCheck");
});

test("a repair that only cuts the bad run short says so", async ({ page }) => {
  await page.goto(
    linkTo(`actions { go, slip, fall }
      component L { threshold 9; initial a; a -> a: go @ 4; a -> b: slip @ 3; b -> b: fall @ 5 }
      check c: L |= G F go`),
  );
  await expect(page.locator(".repair > .caution")).toContainText(
    "ends in a deadlock",
  );
});
