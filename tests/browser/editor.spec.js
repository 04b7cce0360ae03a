import {
  appendText,
  button,
  chip,
  editor,
  expect,
  graph,
  linkTo,
  openDrone,
  test,
} from "./support.js";

const SMALL =
  "actions { walk, sprint }\ncomponent Legs { initial resting; loop walk; loop sprint }\n";

test("an error is underlined, keeps the last picture dimmed, and can be fixed", async ({
  page,
}) => {
  await openDrone(page);
  await expect(editor(page).locator(".syntax-keyword").first()).toHaveText(
    "semiring",
  );
  await appendText(page, "check typo: Drone |= G F chrage");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("chrage");
  await expect(page.locator(".answers")).toHaveCSS("opacity", "0.45");
  await expect(graph(page).locator(".node")).toHaveCount(10);
  await expect(chip(page, "no_wasted_moves not checked")).toBeVisible();
  await button(
    page.getByRole("list", { name: "Problems" }),
    "Write charge",
  ).click();
  await expect(chip(page, "typo holds")).toBeVisible();
  await expect(page.locator(".answers")).toHaveCSS("opacity", "1");
});

test("a warning is underlined", async ({ page }) => {
  await page.goto(
    linkTo(`${SMALL}component Arms { initial up; dowm -> up: walk }`),
  );
  await expect(page.locator(".cm-lintRange-warning")).toHaveText("dowm");
});

test("keywords, actions, states and components complete", async ({ page }) => {
  await page.goto(linkTo(SMALL));
  await expect(graph(page)).toBeVisible();
  for (const [typed, offered] of Object.entries({
    thresh: "threshold",
    spri: "sprint",
    resti: "resting",
    Le: "Legs",
  })) {
    await editor(page).press("ControlOrMeta+End");
    await page.keyboard.press("Enter");
    await page.keyboard.type(typed);
    await page
      .getByRole("listbox")
      .getByRole("option", { name: offered })
      .click();
    await expect(editor(page).locator(".cm-line").last()).toHaveText(offered);
  }
});

test("Enter leaves a word as it was typed, unless an offer is chosen", async ({
  page,
}) => {
  const lines = editor(page).locator(".cm-line");
  for (const [keys, expected] of [
    [["Enter"], "initial on"],
    [["ArrowDown", "Enter"], "initial online"],
    [["Tab"], "initial online"],
  ]) {
    await page.goto("about:blank");
    await page.goto(linkTo(`${SMALL}component Lamp { off -> online: walk\n`));
    await editor(page).press("ControlOrMeta+End");
    await page.keyboard.type("initial on");
    await expect(page.getByRole("option", { name: "online" })).toBeVisible();
    // CodeMirror ignores keys for a moment after a list opens.
    await page.clock.setSystemTime(
      (await page.evaluate(() => Date.now())) + 1000,
    );
    for (const key of keys) await page.keyboard.press(key);
    await expect(lines.nth(3)).toHaveText(expected);
  }
});

test("brackets match, comments toggle, and edits undo", async ({ page }) => {
  await page.goto(linkTo(SMALL.trim()));
  await editor(page).press("ControlOrMeta+End");
  await expect(page.locator(".cm-matchingBracket")).toHaveText(["{", "}"]);
  await expect(graph(page).locator(".node")).toHaveCount(1);
  await page.keyboard.press("ControlOrMeta+/");
  await expect(editor(page)).toContainText("# component Legs");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(editor(page)).not.toContainText("#");
});

test("hovering an action shows what it captures and composes with", async ({
  page,
}) => {
  await openDrone(page);
  await editor(page)
    .getByText("move2 = move + discharge2")
    .hover({ position: { x: 35, y: 8 } });
  await expect(page.locator(".hover-facts")).toContainText(
    "Capturesdischarge2, move",
  );
  await expect(page.locator(".hover-facts")).toContainText(
    "move (giving move2)",
  );
});
