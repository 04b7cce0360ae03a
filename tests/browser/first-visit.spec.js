import {
  button,
  chip,
  editor,
  expect,
  expectAccessible,
  graph,
  linkTo,
  openDrone,
  openExample,
  region,
  settled,
  slider,
  tab,
  test,
} from "./support.js";

test("the drone is drawn, checked and diagnosed, with no request elsewhere", async ({
  page,
  context,
  site,
}) => {
  const requests = [];
  context.on("request", (request) => requests.push(request.url()));
  await openDrone(page);
  await expect(chip(page, "no_wasted_moves fails")).toHaveAttribute(
    "aria-pressed",
    "true",
  );
  await expect(chip(page, "interface holds")).toBeVisible();
  await expect(
    page.getByRole("heading", { name: "Energy is to blame." }),
  ).toBeInViewport();
  await expect(graph(page).locator(".node")).toHaveCount(10);
  await expect(graph(page).locator(".label")).toHaveCount(18);
  await expect(graph(page).locator(".label.current")).toHaveText("move2, 7");
  await expect(graph(page).locator(".initial-arrow")).toHaveCount(1);
  expect(requests.filter((url) => !url.startsWith(site))).toEqual([]);
});

test("every example opens with a picture and verdicts", async ({ page }) => {
  await openDrone(page);
  const examples = {
    Starter: "unhurried holds",
    "Appendix B": "keeps_going vacuous",
    "Warehouse robot": "can_get_home holds",
    Antenna: "stays_on_course fails",
    "Port automata": "delivers fails",
    Philosophers: "never_stuck fails",
    "Drone on patrol": "flees fails",
    "Lossy channel": "arrives fails",
    "Patrol robot": "can_dock fails",
    "Patrol team": "can_dock fails",
    "Reo circuit": "thrifty fails",
    "The paper's drone": "no_wasted_moves fails",
  };
  for (const [name, verdict] of Object.entries(examples)) {
    await openExample(page, name);
    await expect(chip(page, verdict)).toBeVisible();
    await expect(page.locator(".node, .floor").first()).toBeVisible();
  }
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await openDrone(page);
    await button(page, "Explain").click();
    await button(page, "About this repair").click();
    await expectAccessible(page);
    for (const [view, panel] of [
      ["Table", "Simulator"],
      ["Actions", "Observed trace"],
      ["Büchi automaton", "Sweep"],
    ]) {
      await tab(page, view).click();
      await tab(page, panel).click();
      await expectAccessible(page);
    }
    for (const dialog of [/^Models/, "Share", "Reference"]) {
      await button(page, dialog).click();
      await expectAccessible(page);
      await page.keyboard.press("Escape");
    }
  });
}

test("the theme can be switched, and stays", async ({ page }) => {
  await openDrone(page);
  await button(page, "Switch between light and dark").click();
  await page.reload();
  await expect(page.locator("body")).toHaveCSS(
    "background-color",
    "rgb(29, 32, 39)",
  );
});

test("the keyboard alone reaches thresholds, transitions and steps", async ({
  page,
}) => {
  await openDrone(page);
  const tabTo = async (target) => {
    for (let presses = 0; presses < 60; presses += 1) {
      if (
        await target.evaluate((element) => element === document.activeElement)
      )
        return;
      await page.keyboard.press("Tab");
    }
    throw new Error("Tab does not reach it");
  };
  await tabTo(editor(page));
  await tabTo(slider(page, "Camera"));
  await page.keyboard.press("ArrowRight");
  await expect(region(page, "Thresholds")).toContainText("10 + 2 = 12");
  await tabTo(tab(page, "Graph"));
  for (const view of ["Draw", "Components", "Table"]) {
    await page.keyboard.press("ArrowRight");
    await expect(tab(page, view)).toBeFocused();
  }
  await expect(
    region(page, "Transitions of Drone").getByRole("row"),
  ).toHaveCount(19);
  await tabTo(button(region(page, "Transitions of Drone"), "move2").first());
  await page.keyboard.press("Enter");
  await expect(region(page, "Selected transition")).toContainText("5 + 2 = 7");
  await tabTo(button(page, "Next step"));
  await page.keyboard.press("Space");
  await expect(region(page, "Runs")).toContainText("Step 2 of");
});

test("markup in names and comments stays text", async ({ page }) => {
  const markup = '</script><img id="injected" src=x>"]; -->';
  const text = `# ${markup}\nactions { node, 走る }\ncomponent digraph { initial edge; edge -> état: 走る; loop node }`;
  await page.goto(linkTo(text, { name: markup }));
  await expect(graph(page).locator(".node > text")).toHaveText([
    "edge",
    "état",
  ]);
  await expect(graph(page)).toContainText("走る");
  await expect(button(page, /^Models/)).toContainText(markup);
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.insertText('\n<img id="injected">');
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("<");
  await button(page, "Share").click();
  await settled(page);
  expect(await page.getByLabel("Embed code").inputValue()).not.toContain(
    'id="injected"',
  );
  await expect(page.locator("#injected")).toHaveCount(0);
});
