// Every example's pictures can be read on a projector and on a phone.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/lib/shell.mjs";
import { expectReadable, measure, PHONE, PROJECTOR } from "./figures.js";
import {
  button,
  expect,
  graph,
  linkTo,
  read,
  settled,
  tab,
  test,
  warehouseAt,
} from "./support.js";

/** Of each example that opens on a whole graph. The warehouse is too large for that. */
const STATES = {
  antenna: 4,
  caveat: 3,
  channel: 3,
  drone: 10,
  patrol: 10,
  philosophers: 14,
  ports: 4,
  starter: 1,
};

// Of the first release, the examples whose models have changed since.
const EXAMPLES = ["examples", "tests/fixtures/release-1"].flatMap((folder) =>
  readdirSync(join(root, folder)).map((file) => [
    `${folder}/${file}`,
    STATES[file.replace(".sca", "")],
  ]),
);

async function openGraph(page, text, selection) {
  await page.goto(linkTo(text, selection));
  await tab(page, "Graph").click();
  await settled(page);
}

test.use({ viewport: PROJECTOR });

for (const [path, states] of EXAMPLES) {
  test(`${path} can be read on a projector`, async ({ page }) => {
    await openGraph(page, read(path));
    await expectReadable(page);
    await expect(graph(page)).toBeInViewport({ ratio: 1 });
    if (states) await expect(graph(page).locator(".node")).toHaveCount(states);
    else await expect(page.getByText(/Too large to draw whole/)).toBeVisible();
    await expect(
      graph(page).locator(".label", { hasText: /, (0|true|\(0, 1\))$/ }),
    ).toHaveCount(0);

    const picker = page.getByLabel("System or component");
    for (const name of await picker.locator("option").allTextContents()) {
      await picker.selectOption(name);
      await expect(graph(page)).toHaveAccessibleName(
        new RegExp(`^Graph of ${name.replace(/\W/g, "\\$&")}:`),
      );
      await expectReadable(page);
    }
    await tab(page, "Büchi automaton").click();
    await expect(graph(page)).toHaveAccessibleName(/^Büchi/);
    await expectReadable(page);
  });

  test(`${path} can be read on a phone`, async ({ page }) => {
    await page.setViewportSize(PHONE);
    await openGraph(page, read(path));
    await expectReadable(page);
  });
}

test("the measure finds small type, overlaps and what is cut off", async ({
  page,
}) => {
  await openGraph(page, read("examples/drone.sca"));
  await button(page, "Zoom in").click();
  expect((await measure(graph(page))).cutOff).not.toEqual([]);
  for (let click = 0; click < 4; click += 1)
    await button(page, "Zoom out").click();
  expect((await measure(graph(page))).smallestType).toBeLessThan(11);
  await graph(page)
    .locator(".diagram")
    .evaluate((diagram) => diagram.setAttribute("font-size", 60));
  expect((await measure(graph(page))).overlapping).toContain("move2, 7");
});

test("a graph too large to read opens on its run, and can be shown whole", async ({
  page,
}) => {
  await openGraph(page, warehouseAt(1), { check: "can_deliver" });
  const current = graph(page).locator(".node.current");
  await expect(current).toContainText("x=0 y=0");
  for (let step = 0; step < 4; step += 1) {
    await expectReadable(page);
    await button(page, "Next step").click();
  }
  await expect(current).toContainText("x=1 y=1");
  await button(page, "Show all").click();
  await expect(graph(page).locator(".node")).toHaveCount(40);
  await expect(current).toBeInViewport({ ratio: 1 });
  expect((await measure(graph(page))).smallestType).toBeGreaterThanOrEqual(11);
  await button(page, "Fit").click();
  expect((await measure(graph(page))).cutOff).toEqual([]);
});

test("a larger room gets larger type", async ({ page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await openGraph(page, read("examples/drone.sca"));
  await expectReadable(page);
  expect((await measure(graph(page))).smallestType).toBeGreaterThan(16);
});

test("the states of 200 components say what changed", async ({ page }) => {
  const text = read("examples/philosophers.sca")
    .replace("N = 3", "N = 100")
    .replace(/^check[\s\S]*/m, "");
  await openGraph(page, `${text}check fasts: Table |= G !Diner[7].eats`);
  await expect(
    graph(page).locator(".label.on-run", { hasText: "right[7]" }).first(),
  ).toBeVisible();
  await expect(
    graph(page)
      .locator(".node.on-run > text", { hasText: "Diner[7] eats" })
      .first(),
  ).toBeVisible();
  await expectReadable(page);
});

test("a state with 2^60 successors is drawn with a few, and with the run's", async ({
  page,
}) => {
  await openGraph(
    page,
    `for i in 1..60 {
       actions { flip[i], stay[i] }
       component Lamp[i] { initial off; off -> on: flip[i]; on -> off: flip[i]; loop stay[i] }
     }
     system Main = Lamp[1..60]`,
  );
  await expectReadable(page);
  await tab(page, "Observed trace").click();
  const action = Array.from(
    { length: 60 },
    (_, index) => `${index === 29 ? "flip" : "stay"}[${index + 1}]`,
  ).join(" + ");
  await page.getByLabel("Actions that Main performed").fill(action);
  await expect(graph(page).locator(".label.current")).toHaveText("flip[30]+…");
  await expect(graph(page).locator(".node.on-run > text")).toHaveText([
    "start",
    "Lamp[30] on",
  ]);
  await expectReadable(page);
});
