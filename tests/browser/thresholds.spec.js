import {
  chip,
  editor,
  expect,
  graph,
  linkTo,
  openDrone,
  openExample,
  region,
  settled,
  slider,
  test,
} from "./support.js";

test("dragging edits the text as one undo step, and everything follows without a new layout", async ({
  page,
}) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.layouts = 0;
    Worker.prototype.postMessage = function (message) {
      if ((message?.[0] ?? message)?.direction) window.layouts += 1;
      post.call(this, message);
    };
  });
  await openDrone(page);
  await settled(page);
  const layouts = await page.evaluate(() => window.layouts);
  expect(layouts).toBeGreaterThan(0);
  const { x, y, width, height } = await slider(page, "Energy").boundingBox();
  const dragTo = (stop) =>
    page.mouse.move(x + 8 + ((width - 16) * stop) / 15, y + height / 2, {
      steps: 4,
    });
  await dragTo(10);
  await page.mouse.down();
  await dragTo(5);
  await expect(chip(page, "no_wasted_moves holds")).toBeVisible();
  await expect(graph(page).locator(".edge.forbidden")).toHaveCount(3);
  // The editor joins edits that come close together, so its clock is put forward.
  await page.evaluate(() => {
    const { now } = Date;
    Date.now = () => now() + 60_000;
  });
  await dragTo(0);
  await expect(chip(page, "no_wasted_moves vacuous")).toBeVisible();
  await page.mouse.up();
  await expect(editor(page)).toContainText("threshold 0");
  await expect(region(page, "Thresholds")).toContainText("0 + 1 = 1");
  expect(await page.evaluate(() => window.layouts)).toBe(layouts);

  await editor(page).press("ControlOrMeta+z");
  await expect(editor(page)).toContainText("threshold 10");
  await expect(slider(page, "Energy")).toHaveAttribute("aria-valuetext", "10");
});

test("a counterexample is never marked on the drawing of an older threshold", async ({
  page,
}) => {
  await openDrone(page);
  await slider(page, "Energy").fill("0");
  await expect(chip(page, "no_wasted_moves vacuous")).toBeVisible();
  await expect(graph(page).locator(".node.cut-off").first()).toBeVisible();
  await graph(page).evaluate((svg) => {
    window.ranOnForbidden = false;
    new MutationObserver(() => {
      window.ranOnForbidden ||= svg.querySelector(".on-run.forbidden") !== null;
    }).observe(svg, { attributes: true, subtree: true });
  });
  await slider(page, "Energy").fill("10");
  await expect(chip(page, "no_wasted_moves fails")).toBeVisible();
  await expect(graph(page).locator(".node.current")).toHaveCount(1);
  expect(await page.evaluate(() => window.ranOnForbidden)).toBe(false);
});

test("a product has a slider for each factor", async ({ page }) => {
  await openDrone(page);
  await openExample(page, "Drone on patrol");
  await slider(page, "Wildlife threshold, safety").fill("4");
  await expect(editor(page)).toContainText("threshold (safety: 0.8)");
  await expect(chip(page, "flees holds")).toBeVisible();
  await expect(region(page, "Thresholds")).toContainText("(4, 0.8)");
});

test("a set has a checkbox for each element", async ({ page }) => {
  await page.goto(
    linkTo(
      "semiring set(day, dry) actions { a } component A { initial s; loop a @ {day} } check c: A |= G a",
    ),
  );
  await expect(chip(page, "c vacuous")).toBeVisible();
  await page.getByRole("checkbox", { name: "A threshold, dry" }).uncheck();
  await expect(editor(page)).toContainText("threshold {day}");
  await expect(chip(page, "c holds")).toBeVisible();
});

test("one of the components that a loop makes can be changed alone", async ({
  page,
}) => {
  await page.goto(
    linkTo(
      "actions { a } for i in 0..1 { component A[i] { threshold 1; initial s; loop a @ 2 } } system S = A[0..1]",
    ),
  );
  await slider(page, "A[1]").fill("3");
  await expect(region(page, "Thresholds")).toContainText("1 + 3 = 4");
});

test("only thresholds that can matter have a control", async ({ page }) => {
  await openDrone(page);
  const controls = region(page, "Thresholds").locator("input");
  for (const [example, check, names] of [
    ["Warehouse robot", "can_get_home", ["Battery threshold"]],
    ["Philosophers", "never_stuck", []],
    [
      "Drone on patrol",
      "flees",
      [
        "Route threshold, cost",
        "Energy threshold, cost",
        "Wildlife threshold, safety",
      ],
    ],
    ["Port automata", "delivers fails", []],
  ]) {
    await openExample(page, example);
    await expect(chip(page, check)).toBeVisible();
    await settled(page);
    expect(
      await controls.evaluateAll((all) =>
        all.map(({ ariaLabel }) => ariaLabel),
      ),
    ).toEqual(names);
  }
});

test("a control stays when it is dragged to where it is not needed", async ({
  page,
}) => {
  await page.goto(
    linkTo(`actions { a } component A { threshold 1; initial s; loop a @ 1 }
      component Spare { threshold 2; initial s; loop a } system S = A * Spare`),
  );
  await slider(page, "Spare").fill("0");
  await expect(region(page, "Thresholds")).toContainText("1 + 0 = 1");
  await expect(slider(page, "Spare")).toBeFocused();
});
