// No view shows one thing as another, or leaves out what it claims to have.
import { measure, PHONE, PROJECTOR } from "./figures.js";
import {
  button,
  expect,
  graph,
  linkTo,
  openDrone,
  read,
  region,
  settled,
  slider,
  tab,
  test,
} from "./support.js";

const PATROL = read("examples/sentry.sca");
const picture = (page) => region(page, "Picture");
const floor = (page) => page.getByRole("img", { name: /^Map of/ });
const labels = (page) => graph(page).locator(".label");
const pick = (page, name) =>
  page.getByLabel("System or component").selectOption(name);

test.use({ viewport: PROJECTOR });

test("no view draws a run on another system of the same components", async ({
  page,
}) => {
  await page.goto(linkTo(PATROL, { check: "can_dock" }));
  const marks = picture(page).locator(
    ".robot, .trail path, .on-run, .current, tr[aria-current]",
  );
  for (const view of ["Map", "Graph", "Components", "Table"]) {
    await tab(page, view).click();
    await pick(page, "Robot");
    await expect(marks).not.toHaveCount(0);
    await pick(page, "Ideal");
    await expect(picture(page)).toContainText("The run below is Robot’s");
    await expect(marks).toHaveCount(0);
  }
});

test("a component's own threshold strikes out nothing in a system's run", async ({
  page,
}) => {
  await openDrone(page);
  await pick(page, "Camera");
  await expect(graph(page).locator(".label.on-run").first()).toBeVisible();
  await expect(graph(page).locator(".forbidden")).toHaveCount(0);
  await expect(picture(page)).toContainText("only the composed threshold");
  await tab(page, "Table").click();
  await expect(page.getByRole("cell", { name: "no", exact: true })).toHaveCount(
    0,
  );
  // By itself it is held to its own threshold.
  await tab(page, "Simulator").click();
  await tab(page, "Graph").click();
  await expect(graph(page).locator(".label.forbidden")).toHaveText("move, 2");
});

test("loops that a component names keep their names", async ({ page }) => {
  await page.goto(linkTo(read("examples/swarm.sca"), { system: "Control" }));
  await expect(labels(page)).toHaveText([
    "drive[0..49], 1",
    "dash[0..49], 3",
    "charge[0..49] wait",
  ]);
  await page.goto(linkTo(PATROL, { system: "Duty" }));
  await expect(labels(page).filter({ hasText: /charge\s*south/ })).toHaveCount(
    2,
  );
  await expect(graph(page)).not.toContainText("others");
});

test("robots on one cell stand apart, and are named", async ({ page }) => {
  await page.goto(linkTo(read("examples/team.sca").replace("= i % 3", "= 0")));
  await tab(page, "Simulator").click();
  await expect(floor(page)).toHaveAccessibleName(
    /Bot\[1\], Bot\[2\] and Bot\[3\]: at \(0, 0\)/,
  );
  await expect(floor(page).locator(".robot text")).toHaveText([/3/, /2/, /1/]);
  const overlaps = () =>
    floor(page)
      .locator(".robot")
      .evaluateAll((robots) => {
        const boxes = robots.map((robot) => robot.getBoundingClientRect());
        const meet = (a, b) =>
          a.left < b.right &&
          b.left < a.right &&
          a.top < b.bottom &&
          b.top < a.bottom;
        return boxes.filter((a) => boxes.some((b) => a !== b && meet(a, b)))
          .length;
      });
  await expect.poll(overlaps).toBe(0);
});

test("the Components view cuts off no graph", async ({ page }) => {
  await page.goto(linkTo(PATROL));
  await tab(page, "Components").click();
  const first = page.getByRole("img", { name: "Graph of the component Floor" });
  await expect(first).toContainText("stay + idle");
  for (const drawn of await picture(page).getByRole("img").all())
    await expect(drawn).toBeInViewport({ ratio: 1 });
  for (const size of [PROJECTOR, PHONE]) {
    await page.setViewportSize(size);
    await settled(page);
    for (const figure of await picture(page).getByRole("figure").all()) {
      const drawn = figure.getByRole("img");
      const [outer, inner] = [
        await figure.boundingBox(),
        await drawn.boundingBox(),
      ];
      expect(inner.x).toBeGreaterThanOrEqual(outer.x);
      expect(inner.x + inner.width).toBeLessThanOrEqual(outer.x + outer.width);
      expect(inner.y + inner.height).toBeLessThanOrEqual(
        outer.y + outer.height,
      );
      expect((await measure(drawn)).smallestType).toBeGreaterThanOrEqual(11);
    }
  }
});

test("Only allowed counts what it shows", async ({ page }) => {
  await openDrone(page);
  await slider(page, "Energy").fill("1");
  await page.getByLabel("Only allowed").check();
  await expect(picture(page)).toContainText("3 states, 2 transitions");
  await expect(graph(page)).toHaveAccessibleName(/: 3 states/);
  await tab(page, "Table").click();
  await expect(picture(page)).toContainText("3 states, 2 transitions");
});

test("the table follows the step", async ({ page }) => {
  await page.goto(
    linkTo(read("examples/warehouse.sca"), { check: "can_keep_delivering" }),
  );
  await tab(page, "Table").click();
  const row = picture(page).locator("tr[aria-current]");
  for (const action of ["east", "pick", "north", "drop"]) {
    await expect(row).toContainText(action);
    await expect(row.getByRole("button", { name: action })).toBeInViewport({
      ratio: 1,
    });
    await button(page, "Next step").click();
  }
});

test("the table of a wide system tells states by their differences", async ({
  page,
}) => {
  await page.goto(linkTo(read("examples/swarm.sca")));
  await tab(page, "Table").click();
  await settled(page);
  await button(page, "Next step").click();
  await expect(picture(page).locator("tr[aria-current]")).toHaveText(
    /^Rover\[\d+\] power=6.*dash.*Rover\[\d+\] power=3/,
  );
});
