// The tutorial, as a student goes through it.
import { answer as confirm, form, use } from "./drawing.js";
import { PHONE } from "./figures.js";
import { ANSWERS } from "./lesson-answers.js";
import {
  button,
  chip,
  editor,
  expect,
  expectAccessible,
  graph,
  openDrone,
  region,
  settled,
  slider,
  tab,
  test,
} from "./support.js";

async function box(page, label) {
  const frame = page.getByTitle(label, { exact: true });
  await frame.scrollIntoViewIfNeeded();
  return frame.contentFrame();
}

const line = (embed, text) =>
  editor(embed).locator(".cm-line", { hasText: text });
const standing = (embed) =>
  region(embed, "Exercise").getByRole("status").first();

async function typeAfter(embed, text, addition) {
  await line(embed, text).click();
  await editor(embed).press("End");
  await editor(embed).page().keyboard.insertText(addition);
}

async function replaceBody(embed, name, body) {
  const header = line(embed, `component ${name} {`);
  await header.click();
  await editor(embed).press("End");
  await header
    .locator('xpath=following-sibling::div[.="}"][1]')
    .click({ modifiers: ["Shift"] });
  await editor(embed).press("Shift+ArrowLeft");
  await editor(embed).page().keyboard.insertText(`\n  ${body}\n`);
}

/** Moves a slider by keyboard, from its strict end to a value such as `3` or `(cost: 5)`. */
async function setThreshold(embed, name, value) {
  const [wanted] = value.match(/[\d.]+/);
  const control = slider(embed, name);
  await control.press("Home");
  for (let stop = 0; stop < 30; stop += 1) {
    await settled(embed);
    if ((await control.getAttribute("aria-valuetext")) === wanted) return;
    await control.press("ArrowRight");
  }
  throw new Error(`${name} has no stop at ${wanted}`);
}

async function answer(embed, { bodies = {}, thresholds = {}, formula }) {
  for (const [name, body] of Object.entries(bodies))
    await replaceBody(embed, name, body);
  for (const [name, value] of Object.entries(thresholds))
    await setThreshold(embed, name, value);
  if (formula) {
    await embed.getByRole("textbox", { name: "Your formula" }).fill(formula);
    await button(embed, "Check answer").click();
  }
}

for (const [label, { wrong, right, unmet, says }] of Object.entries(ANSWERS)) {
  test(`${label} is failed, and then solved`, async ({ page }) => {
    await page.goto("lesson.html");
    const embed = await box(page, label);
    await expect(standing(embed)).toHaveText(/^ ?Not yet/);
    await answer(embed, wrong);
    await expect(standing(embed)).toHaveText(
      new RegExp(`^ ?Not yet.*${says ?? unmet.join(".*")}`),
    );
    await expect(page.locator(".solved")).toHaveCount(0);
    await answer(embed, right);
    await expect(standing(embed)).toHaveText(/^ ?Solved\./);
    await expect(page.locator(".exercise.solved h3")).toContainText(label);
    await expect(embed.locator(".cm-lintRange")).toHaveCount(0);
  });
}

test("the first exercise can be drawn", async ({ page }) => {
  await page.goto("lesson.html");
  const embed = await box(page, "Exercise 1");
  await tab(embed, "Draw").click();
  await use(embed, "Add state", { Name: "full" });
  for (const [From, To, Action] of [
    ["empty", "full", "pick"],
    ["full", "empty", "drop"],
  ]) {
    await button(embed, "Add transition").click();
    await form(embed).getByLabel("From").selectOption(From);
    await form(embed).getByLabel("To", { exact: true }).selectOption(To);
    await confirm(embed, { Action });
  }
  await expect(standing(embed)).toHaveText(/^ ?Solved\./);
});

test("the playground links to it, and a step is ticked once all its exercises are", async ({
  page,
}) => {
  await openDrone(page);
  await page.goto(
    await page.getByRole("link", { name: "Tutorial" }).getAttribute("href"),
  );
  const steps = page.getByRole("navigation", { name: "Steps" });
  await expect(steps.getByRole("link")).toHaveCount(7);
  await steps.getByRole("link", { name: "blame" }).click();
  await expect(page.getByRole("heading", { name: /^4\./ })).toBeInViewport();
  await answer(await box(page, "Exercise 4a"), ANSWERS["Exercise 4a"].right);
  await expect(page.locator(".exercise.solved")).toHaveCount(1);
  await expect(steps.locator(".solved")).toHaveCount(0);
  await answer(await box(page, "Exercise 4b"), ANSWERS["Exercise 4b"].right);
  await expect(steps.locator(".solved")).toHaveText(/blame/);
  await expectAccessible(page);
});

test("components and thresholds do what the text says", async ({ page }) => {
  await page.goto("lesson.html");
  const first = await box(page, "A component");
  await line(first, "actions").click();
  await editor(first).press("End");
  await editor(first).press("ArrowLeft");
  await page.keyboard.insertText(", wait ");
  await typeAfter(first, "home: back", "\n  home -> home: wait");
  await expect(graph(first).locator(".label")).toHaveCount(3);

  const wheels = await box(page, "Preferences and thresholds");
  await expect(graph(wheels).locator(".label.forbidden")).toHaveText("dash, 3");
  await setThreshold(wheels, "Wheels", "3");
  await expect(graph(wheels).locator(".label.forbidden")).toHaveCount(0);
  await setThreshold(wheels, "Wheels", "0");
  await expect(graph(wheels).locator(".node.deadlock")).toHaveCount(1);

  const blame = await box(page, "Exercise 4b");
  await expect(region(blame, "Verdict")).toContainText("Boss is to blame.");
  await setThreshold(blame, "Boss", "3");
  await expect(region(blame, "Verdict")).toContainText(
    "Wheels and Boss are to blame together.",
  );

  const home = await box(page, "Exercise 6");
  await expect(home.getByText(/Can be stranded in/)).toBeVisible();
  await expect(region(home, "Timeline")).toContainText("◆");
});

async function pursue(embed, formula) {
  await embed.getByRole("combobox", { name: "Goal" }).fill(formula);
  await button(embed, "Plan").click();
  return embed.getByRole("status", { name: "Agent" });
}

test("the agent does what the text says", async ({ page }) => {
  await page.goto("lesson.html");
  const embed = await box(page, "The agent");
  const agent = await pursue(embed, "G F drop");
  await expect(agent).toContainText("threshold of 1. Next: hall");
  await embed.getByRole("checkbox", { name: "hall" }).check();
  await expect(agent).toContainText(/threshold of 3 .* Next: door/);
  await button(embed, "Step").click();
  await expect(agent).toContainText("Next: ramp");
  await button(embed, "Step").click();
  await expect(agent).toContainText("threshold of 1");
});

test("the student's own robot works as an agent", async ({ page }) => {
  await page.goto("lesson.html");
  const embed = await box(page, "Exercise 7b");
  await answer(embed, ANSWERS["Exercise 7b"].right);
  await expect(standing(embed)).toHaveText(/^ ?Solved\./);
  await tab(embed, "Simulator").click();
  await expect(await pursue(embed, "G F drop")).toContainText("Next:");
  await expect(region(embed, "Timeline")).toContainText(/pick.*drop/);

  const [playground] = await Promise.all([
    page.context().waitForEvent("page"),
    embed.getByText("Open in playground").click(),
  ]);
  await expect(editor(playground)).toContainText("empty -> empty: charge");
  await expect(chip(playground, /./)).toHaveText([
    /^ ?one_parcel holds/,
    /^ ?hands_free holds/,
    /^ ?drains holds/,
    /^ ?handling holds/,
    /^ ?refills holds/,
    /^ ?obliges holds/,
    /^ ?can_deliver holds/,
    /^ ?can_get_home holds/,
  ]);
});

test("the connectives do what the text says", async ({ page }) => {
  await page.goto("lesson.html");
  const captures = await box(page, "The captures connective");
  await expect(chip(captures, "unhurried fails")).toBeVisible();
  await line(captures, "check").getByText("captures").dblclick();
  await page.keyboard.press("Delete");
  await expect(chip(captures, "unhurried holds")).toBeVisible();
  await expect(
    captures.getByText(/never performs exactly/).first(),
  ).toBeVisible();

  const composable = await box(page, "The composable connective");
  await expect(chip(composable, "paces holds")).toBeVisible();
  await typeAfter(composable, "full: rest", "\n  low -> low: drain");
  await expect(chip(composable, "paces fails")).toBeVisible();
});

test("it fits a phone", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await page.goto("lesson.html");
  const embed = await box(page, "Exercise 7b");
  await expect(standing(embed)).toHaveText(/Not yet/);
  for (const scope of [page, embed])
    expect(
      await scope
        .locator("html")
        .evaluate((root) => root.scrollWidth - root.clientWidth),
    ).toBe(0);
});
