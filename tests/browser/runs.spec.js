import {
  button,
  currentText,
  expect,
  expectNow,
  graph,
  openDrone,
  openExample,
  region,
  settled,
  slider,
  tab,
  test,
} from "./support.js";

const current = (scope) => scope.locator(".node.current > text");
const choices = (page) =>
  page.getByRole("list", { name: "Enabled actions" }).getByRole("button");

test("a counterexample has lanes, and stepping moves every graph", async ({
  page,
}) => {
  await openDrone(page);
  const timeline = region(page, "Timeline");
  await expect(timeline).toContainText("repeats for ever");
  await expect(
    timeline
      .getByRole("row", { name: /^Energy/ })
      .getByRole("cell")
      .first(),
  ).toHaveText("q[4] discharge2, 5");
  await expect(
    timeline
      .getByRole("row", { name: /^Camera/ })
      .getByRole("cell")
      .first(),
  ).toHaveText("N move, 2");
  await button(page, "Next step").click();
  await expect(current(graph(page))).toHaveText(["q[2]", "N"]);
  await tab(page, "Components").click();
  await expect(
    current(page.getByLabel("Graph of the component Energy")),
  ).toHaveText("q[2]");
  await tab(page, "Graph").click();
  await button(page, "Previous step").click();
  await expect(current(graph(page))).toHaveText(["q[4]", "N"]);
  await button(page, "Play").click();
  await expectNow(region(page, "Runs")).toContainText("Step 3 of");
  await button(page, "Pause").click();
});

test("the grid, the witness and the sums explain the failure", async ({
  page,
}) => {
  await openDrone(page);
  await button(page, "Explain").click();
  const timeline = region(page, "Timeline");
  await expect(
    timeline
      .getByRole("row", { name: /^G \(captures/ })
      .getByRole("img")
      .first(),
  ).toHaveAccessibleName("false");
  await button(timeline, "Witness of captures move at step 1").first().click();
  await expect(
    region(page, "Witness")
      .getByRole("row", { name: /^Witness/ })
      .getByRole("cell")
      .first(),
  ).toHaveText("move");
  const decisive = timeline.getByRole("button", {
    name: "sets the preference",
  });
  await expect(decisive.first()).toContainText("move2, 7");
  await expect(decisive.filter({ hasText: "charge" })).toHaveCount(0);
  await expect(page.locator(".blame")).toContainText(
    "Energy: threshold 10 allows steps as costly as 7",
  );
  await expect(page.locator(".blame")).toContainText("InnocentCamera");
  await slider(page, "Energy").fill("6");
  await expect(page.locator(".blame")).toContainText(
    "Energy and Camera: thresholds 6 + 1 = 7",
  );
});

test("a pasted history is diagnosed, or shown to stop", async ({ page }) => {
  await openDrone(page);
  await tab(page, "Observed trace").click();
  const field = page.getByLabel("Actions that Drone performed");
  const runs = region(page, "Runs");
  for (const [text, preference] of [
    ["move2, charge", 7],
    ["snapshot1 move2", 5],
    ["snapshot1\ncharge\n", 2],
  ]) {
    await field.fill(text);
    await expect(runs).toContainText(
      `Energy: threshold 10 allows steps as costly as ${preference}`,
    );
  }
  await field.fill("move2 move2 move2 charge");
  await expect(runs).toContainText("At step 3 it has no transition on move2");
  await expect(region(page, "Timeline")).toContainText("3 move2 is impossible");
  await field.fill("move2 chrage");
  await expect(runs).toContainText("did you mean charge?");
  await button(runs, "keep survey admitted").click();
  await expect(runs).toContainText("repeats for ever");
});

test("the simulator steps, falls back, goes back and saves", async ({
  page,
}) => {
  await openDrone(page);
  await tab(page, "Simulator").click();
  await expect(choices(page)).toHaveText([/snapshot1, 2 best/, /move2, 7 +→/]);
  await page.getByRole("checkbox", { name: "snapshot", exact: true }).check();
  await expect(choices(page)).toHaveText([
    /snapshot1, 2 unavailable/,
    /move2, 7 best/,
  ]);
  for (const [action, state] of [
    ["move2", "q[2]"],
    ["charge", "q[3]"],
    ["charge", "q[4]"],
  ]) {
    await choices(page).filter({ hasText: action }).click();
    await expect(current(graph(page))).toHaveText([state, "N"]);
  }
  await page.getByLabel("Repeat from step 1 for ever").check();
  await button(page, "Save as keep").click();
  expect(await currentText(page)).toContain(
    "keep run1: Drone = (move2, charge, charge)^w",
  );
  await settled(page);
  await button(page, "Back").click();
  await expect(current(graph(page))).toHaveText(["q[3]", "N"]);
  await button(page, "Save as trace").click();
  expect(await currentText(page)).toContain(
    "trace run2: Drone = move2, charge\n",
  );
  await button(page, "Reset").click();
  await expect(region(page, "Timeline")).toHaveCount(0);
  await button(page, "Auto-play").click();
  await expectNow(button(region(page, "Timeline"), /^2 charge/)).toBeVisible();
});

test("the simulator shows incomparable choices, and why a deadlock is one", async ({
  page,
}) => {
  await openDrone(page);
  await openExample(page, "Appendix B");
  await tab(page, "Simulator").click();
  await expect(region(page, "Deadlock")).toContainText(
    "Only just too poor for the threshold of (3, 3)",
  );
  await expect(region(page, "Deadlock")).toContainText(
    "go has preference (4, 2)",
  );
  await slider(page, "Courier threshold, time").fill("4");
  await expect(region(page, "Thresholds").locator("output")).toHaveText(
    "(4, 3)",
  );
  await settled(page);
  await slider(page, "Courier threshold, fuel").fill("4");
  await expect(choices(page)).toHaveText([
    /best, incomparable/,
    /best, incomparable/,
  ]);

  await openExample(page, "Philosophers");
  await tab(page, "Simulator").click();
  for (const diner of [0, 1, 2]) {
    await choices(page)
      .filter({ hasText: `left[${diner}]` })
      .click();
    await expect(button(region(page, "Timeline"), /left/)).toHaveCount(
      diner + 1,
    );
  }
  await expect(region(page, "Deadlock")).toContainText(
    /Diner\[0\].*Fork\[2\] disagree/,
  );
});
