// The simulator with a goal.
import { PHONE, PROJECTOR } from "./figures.js";
import {
  appendText,
  button,
  currentText,
  expect,
  expectAccessible,
  graph,
  linkTo,
  region,
  settled,
  tab,
  test,
  warehouseAt,
} from "./support.js";

const COURIER = `actions { bridge, ferry, wade, deliver, back, sink }
component Courier {
  threshold 5
  initial depot
  depot -> town: bridge @ 1
  depot -> bank: ferry @ 3
  bank -> town: wade @ 2
  bank -> river: sink @ 9
  river -> river: sink
  town -> done: deliver
  done -> depot: back @ 1
}`;

const goal = (page) => page.getByRole("combobox", { name: "Goal" });
const standing = (page) => page.getByRole("status", { name: "Agent" });
const needs = (page) => page.getByRole("img", { name: /^Threshold needed/ });
const block = (page, name) =>
  page.getByRole("group", { name: "Block" }).getByRole("checkbox", { name });
const push = (page, name) =>
  button(page.getByRole("group", { name: "Push" }), name);
const place = (page) => graph(page).locator(".node.current");

async function pursue(page, text, formula) {
  await page.goto(linkTo(text));
  await tab(page, "Simulator").click();
  await goal(page).fill(formula);
  await goal(page).press("Enter");
}

/** Takes the agent's step, and tells which it was. */
async function step(page) {
  await settled(page);
  const action = await standing(page).locator("code").textContent();
  await button(page, "Step").click();
  return action;
}

test.use({ viewport: PROJECTOR });

test("a block makes the agent lenient, and it tightens again", async ({
  page,
}) => {
  await pursue(page, COURIER, "G F deliver");
  await expect(standing(page)).toHaveText(
    "It needs a threshold of 1. Next: bridge.",
  );
  await expect(needs(page)).toHaveAccessibleName(/: 1(, 1)+$/);

  await block(page, "bridge").check();
  await expect(standing(page)).toHaveText(
    "It needs a threshold of 3 to get round the block, and 1 without it. Next: ferry.",
  );
  await expect(needs(page)).toHaveAccessibleName(/: 3, 2(, 1)+$/);
  await expect(region(page, "Timeline")).toContainText(/ferry.*wade/);

  await step(page);
  await expect(place(page)).toContainText("bank");
  await expect(standing(page)).toContainText("threshold of 2. Next: wade");
  await step(page);
  await expect(place(page)).toContainText("town");
  await expect(standing(page)).toContainText("threshold of 1. Next: deliver");
  await expectAccessible(page);
});

test("an agent whose every step is blocked stays", async ({ page }) => {
  await pursue(page, COURIER, "G F deliver");
  await block(page, "bridge").check();
  await block(page, "ferry").check();
  await expect(standing(page)).toContainText("The agent stays.");
  await expect(button(page, "Step")).toBeDisabled();
  await block(page, "bridge").uncheck();
  await expect(standing(page)).toContainText("Next: bridge");
});

test("a push changes the plan, and one that loses the goal is named", async ({
  page,
}) => {
  await pursue(page, COURIER, "G F deliver");
  await push(page, /^ferry/).click();
  await expect(standing(page)).toContainText("Next: wade");
  await push(page, /^sink.*too costly/).click();
  await expect(standing(page)).toContainText("The goal was lost at step 2.");
  await expect(standing(page)).toContainText(
    "No run from the state river meets the goal",
  );
  await expect(needs(page)).toHaveAccessibleName(/: 1, 2, lost$/);
  await expectAccessible(page);

  await button(standing(page), "Go back").click();
  await expect(place(page)).toContainText("bank");
  await expect(standing(page)).toContainText("Next: wade");
});

test("on the map it keeps delivering, and its run is saved as a trace", async ({
  page,
}) => {
  await pursue(page, warehouseAt(1), "G F drop");
  await expect(standing(page)).toContainText("Next: east");
  const floor = page.getByRole("img", { name: /^Map of/ });
  await expect(floor.locator(".trail path").first()).toBeAttached();
  for (const part of [floor, standing(page), needs(page), block(page, "east")])
    await expect(part).toBeInViewport({ ratio: 0.99 });

  const taken = [];
  while (taken.filter((action) => action === "drop").length < 2) {
    expect(taken.length).toBeLessThan(20);
    taken.push(await step(page));
  }
  await expect(floor.locator(".trail .taken")).not.toHaveCount(0);
  await settled(page);
  await button(page, "Save as trace").click();
  expect(await currentText(page)).toContain(
    `trace run1: Robot = ${taken.join(", ")}`,
  );
});

for (const [formula, refusal] of [
  ["G F delivr", /delivr.*deliver/],
  ["AG EF deliver", /cannot have an A or an E/],
]) {
  test(`the goal ${formula} is refused, and the simulator goes on`, async ({
    page,
  }) => {
    await pursue(page, COURIER, formula);
    await expect(goal(page)).toHaveAccessibleDescription(refusal);
    await button(region(page, "Runs"), /^ferry/).click();
    await expect(place(page)).toContainText("bank");
  });
}

test("a goal that no allowed run meets is out of reach", async ({ page }) => {
  await pursue(page, COURIER, "F sink");
  await expect(standing(page)).toContainText("The goal is out of reach.");
});

test("it fits a phone", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await pursue(page, warehouseAt(1), "G F drop");
  await expect(standing(page)).toContainText("Next: east");
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth),
  ).toBeLessThanOrEqual(PHONE.width);
  await expectAccessible(page);
});

test("every refused step can be pushed, and a push outlasts an edit", async ({
  page,
}) => {
  const text = `actions { rest, walk, run, fly }
    component C { threshold 1; initial s; loop rest; s -> t: walk @ 2; s -> u: run @ 3; s -> v: fly @ 4 }`;
  await pursue(page, text, "G F rest");
  await expect(push(page, /too costly/)).toHaveText([/^walk/, /^run/, /^fly/]);
  await push(page, /^fly/).click();
  await expect(place(page)).toContainText("v");
  await appendText(page, "\n# an edit");
  await expect(place(page)).toContainText("v");
});

test("an agent says when its goal is met, and Auto-play stops there", async ({
  page,
}) => {
  await pursue(page, COURIER, "F deliver");
  await expect(standing(page)).toContainText("Step 2 will meet the goal.");
  await button(page, "Auto-play").click();
  await expect(standing(page)).toContainText("The goal was met at step 2.");
  await expect(button(page, "Auto-play")).toBeVisible();
  await expect(place(page)).toContainText("done");
  await button(page, "Back").click();
  await expect(standing(page)).not.toContainText("was met");
});

test("the goal's hint fits its field", async ({ page }) => {
  await page.goto(linkTo(COURIER));
  await tab(page, "Simulator").click();
  for (const size of [PROJECTOR, PHONE]) {
    await page.setViewportSize(size);
    await goal(page).fill(await goal(page).getAttribute("placeholder"));
    expect(
      await goal(page).evaluate(
        (field) => field.scrollWidth - field.clientWidth,
      ),
    ).toBe(0);
  }
});
