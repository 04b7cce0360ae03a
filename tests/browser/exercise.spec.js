// Each kind of exercise, built through Share and then failed and solved in another site's page.
import { marked } from "marked";
import { mark } from "../../package/node.js";
import { decodeLink } from "../../www/share/link.ts";
import {
  answer,
  embedded,
  expectTicks,
  FERRY,
  field,
  givenOut,
  goals,
  openBuilder,
  saved,
  status,
  tick,
} from "./exercises.js";
import { frame, lastEvent, test } from "./host.js";
import {
  button,
  editor,
  expect,
  expectAccessible,
  linkTo,
  region,
  slider,
  tab,
} from "./support.js";

test("thresholds: as an iframe, with one slider locked, a hint and a theme", async ({
  page,
  host,
}) => {
  await openBuilder(
    page,
    `${FERRY}trace reckless: Ferry = (race)^w\nkeep crossing: Ferry = (sail, dock)^w\ncheck moves: Ferry |= EF sail\n`,
  );
  await tick(page, "Thresholds that can change", "Engine").check();
  await field(page, "Hint").fill("Add up the `@`s.");
  await tick(page, "Panels", "Graph").uncheck();
  await field(page, "Theme").selectOption("Dark");
  const { iframe, teacher } = await givenOut(page, "No <b>racing</b>.");
  await expectAccessible(page);

  await host(iframe, { scripts: false });
  const embed = frame(page);
  await expect(status(embed)).toHaveText(
    "Not yet: reckless is still admitted.",
  );
  await expectTicks(embed, "Met", "Not met", "Met");
  await expect(embed.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(embed.locator(".picture")).toHaveCount(0);
  await expect(slider(embed, "Pilot")).toBeDisabled();
  await expect(embed.getByText("Add up the")).toHaveCount(0);
  await button(embed, "Show hint").click();
  await expect(embed.getByText("Add up the @s.")).toBeVisible();
  await slider(embed, "Engine").fill("1");
  await expect(status(embed)).toContainText("Solved.");
  await expectTicks(embed, "Met", "Met", "Met");
  expect(mark(teacher, await saved(page, embed)).solved).toBe(true);
});

test("a formula: as Markdown, which shows the solution nowhere", async ({
  page,
  host,
}) => {
  const solution = "G (race -> X dock)";
  await openBuilder(
    page,
    `${FERRY}check secret: Ferry |= ${solution}\n`,
    "Write the formula",
  );
  await expect(region(page, "Preview")).toContainText("needs a solution");
  await field(page, "Solution").fill(solution);
  const { markdown, teacher } = await givenOut(
    page,
    "After each race it docks.",
  );
  expect(markdown).not.toContain("X dock");

  await host(
    `${marked.parse(markdown)}<script>events = []; addEventListener("sca-verdicts", ({ detail }) => events.push(detail))</script>`,
    { scripts: false },
  );
  const embed = frame(page);
  await expect(status(embed)).toHaveText("Not yet answered.");
  await answer(embed, "formula", "G (race -> X dokc)");
  await expect(status(embed)).toContainText("did you mean dock?");
  await answer(embed, "formula", "G !race");
  await expect(status(embed)).toHaveText("Not yet: the formula is too strong.");
  await expect(goals(embed)).toContainText(
    /your formula is false:.*race, .*dock/,
  );
  await answer(embed, "formula", "race -> X dock");
  await expect(status(embed)).toHaveText("Not yet: the formula is too weak.");
  await expectTicks(embed, "Met", "Not met");
  await field(embed, "Your formula").fill("!F (race & X (sail | race))");
  await button(embed, "Check answer").click();
  await expect(status(embed)).toContainText("Solved.");
  await expect
    .poll(() => lastEvent(page))
    .toMatchObject({
      solved: true,
      goals: [{ status: "met" }, { status: "met" }],
    });

  const file = await saved(page, embed);
  expect(mark(teacher, file).solved).toBe(true);
  const link = await embed.getByRole("link").getAttribute("href");
  for (const text of [
    file,
    decodeLink(link.slice(2)).text,
    await embed.locator("body").innerHTML(),
  ])
    expect(text).not.toMatch(/X dock|secret/);

  await field(embed, "Your formula").fill("true");
  await expect(status(embed)).toContainText("Not yet checked.");
});

test("a component: as a link, with all else locked", async ({ page }) => {
  await openBuilder(
    page,
    `${FERRY}check cools: Ferry |= G (race -> X dock)\nkeep regatta: Ferry = (race, dock)^w\n`,
    "Fix or write a component",
  );
  await tick(page, "Components to fix", "Engine").check();
  const { link, teacher } = await givenOut(page, "Let it cool down.");

  await page.goto(link);
  await expect(status(page)).toHaveText("Not yet: cools does not hold.");
  const start = await saved(page, page);
  await editor(page).press("ControlOrMeta+End");
  for (const key of ["#", "Backspace", "ControlOrMeta+a", "Delete"])
    await page.keyboard.press(key);
  await page.keyboard.insertText(start.replace("G (race -> X dock)", "true"));
  await expect(region(page, "Exercise")).toContainText("That is locked.");
  expect(await saved(page, page)).toBe(start);
  await expect(button(page, /^Repair/)).toHaveCount(0);
  await expect(slider(page, "Pilot")).toBeDisabled();

  await editor(page).getByText("cool -> cool: race").click();
  for (const key of ["End", "Shift+Home"]) await page.keyboard.press(key);
  await page.keyboard.insertText("cool -> hot: rase");
  await expect(status(page)).toContainText("Not yet: on line 5");
  await page
    .getByRole("list", { name: "Problems" })
    .getByRole("button", { name: "Write race" })
    .click();
  // A race now ends in a deadlock, which only hides that no `dock` follows.
  await expectTicks(page, "Not met", "Not met");
  await editor(page).getByText("cool -> hot: race").click();
  await page.keyboard.press("End");
  await page.keyboard.insertText("; hot -> cool: dock");
  await expect(status(page)).toContainText("Solved.");
  await editor(page).blur();
  await expectAccessible(page);
  expect(mark(teacher, await saved(page, page))).toMatchObject({
    solved: true,
    changesLocked: false,
  });

  await button(page, "Reset").click();
  await expect(status(page)).toContainText("Not yet: cools");
  await button(page, "Undo reset").click();
  await expect(status(page)).toContainText("Solved.");
  await editor(page).press("ControlOrMeta+Home");
  await page.keyboard.press("#");
  await expect(region(page, "Exercise")).toContainText("That is locked.");
});

test("a component to write: as an iframe, without the teacher's transitions", async ({
  page,
  host,
}) => {
  await openBuilder(
    page,
    `${FERRY}keep crossing: Ferry = (sail, dock)^w\n`,
    "Fix or write a component",
  );
  await tick(page, "Components to write", "Engine").check();
  await host((await givenOut(page, "Build an engine.")).iframe, {
    scripts: false,
  });
  const embed = frame(page);
  await expect(status(embed)).toHaveText("Not yet: crossing is not admitted.");
  await expect(editor(embed)).not.toContainText("cool -> cool");
  await editor(embed).getByText("initial cool").click();
  await page.keyboard.press("End");
  await page.keyboard.insertText("\n  loop sail, dock");
  await expect(status(embed)).toContainText("Solved.");
});

test("a trace: as an iframe on a phone", async ({ page, host }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await openBuilder(page, FERRY, "Write a trace");
  await field(page, "Formula to violate").fill("G F dock");
  await tick(page, "Components to blame", "Engine").check();
  const { iframe, teacher } = await givenOut(page, "Stay at sea.");
  const overflow = (box) =>
    box.evaluate((own) => own.scrollWidth - own.clientWidth);
  expect(await overflow(page.getByRole("dialog"))).toBe(0);

  await host(iframe, { scripts: false });
  const embed = frame(page);
  await answer(embed, "trace", "race, race");
  await expect(status(embed)).toHaveText("Not yet: the trace is not endless.");
  await answer(embed, "trace", "(race, dock)^w");
  await expectTicks(embed, "Met", "Not met", "Met");
  await answer(embed, "trace", "(sail)^w");
  await expectTicks(embed, "Met", "Met", "Not met");
  await expect(goals(embed)).toContainText(
    "Engine and Pilot are each to blame.",
  );
  await answer(embed, "trace", "dock, (race)^w");
  await expect(status(embed)).toContainText("Solved.");
  expect(await overflow(embed.locator("html"))).toBe(0);
  expect(mark(teacher, await saved(page, embed)).solved).toBe(true);
});

test("the builder warns of a slip, keeps its form, and takes up a teacher's file", async ({
  page,
}) => {
  await openBuilder(
    page,
    `#? exercise: thresholds\n#? task: Old task.\n${FERRY}keep k: Ferry = sail\n`,
  );
  await expect(field(page, "Task")).toHaveValue("Old task.");
  await expect(region(page, "Preview")).toContainText(
    "It is solved as it starts.",
  );
  await field(page, "Task").fill("New task.");
  await page.keyboard.press("Escape");
  await button(page, "Share").click();
  await tab(page, "Exercise").click();
  await expect(field(page, "Task")).toHaveValue("New task.");
  await tick(page, "Panels", "Thresholds").uncheck();
  await expect(region(page, "Preview")).toContainText(
    "cannot answer without the panel Thresholds",
  );
  expect(
    (await givenOut(page, "Last task.")).teacher.match(/^#\? .*/gm),
  ).toEqual(["#? exercise: thresholds", "#? task: Last task."]);
});

test("the builder says when nothing can solve an exercise", async ({
  page,
}) => {
  await openBuilder(page, `${FERRY}check restless: Ferry |= G !dock\n`);
  await expect(region(page, "Preview")).toContainText(
    "No thresholds solve it, because of restless",
  );
  await field(page, "Kind").selectOption("Fix or write a component");
  await tick(page, "Components to write", "Engine").check();
  await expect(region(page, "Preview")).toContainText(
    "Your own version does not solve it",
  );
  await field(page, "Kind").selectOption("Write a trace");
  await field(page, "Formula to violate").fill("G Engine.cool");
  await expect(region(page, "Preview")).toContainText("No trace solves it");
});

test("the attribute `exercise` counts unwanted traces, and offers the sliders that they need", async ({
  page,
  host,
}) => {
  const radio =
    "actions { beep, hush }\ncomponent Radio { threshold 2; initial on; loop hush; loop beep @ 1 }";
  await host(
    embedded(
      `${FERRY}${radio}\ncheck moves: Ferry |= EF sail\ntrace noise: Radio = beep\ntrace rest: Ferry = dock`,
      'exercise panels="checks thresholds"',
    ),
  );
  const embed = frame(page);
  await expectTicks(embed, "Met", "Not met", "Does not count");
  await expect
    .poll(() => lastEvent(page))
    .toMatchObject({ solved: false, checks: [{ verdict: "holds" }] });
  await slider(embed, "Radio").fill("0");
  await expect.poll(() => lastEvent(page)).toMatchObject({ solved: true });
});

test("an answer survives a move of its element", async ({ page, host }) => {
  await host(
    `${embedded(`#? exercise: trace\n#? blames: Engine\n${FERRY}`)}<aside></aside>`,
  );
  await answer(frame(page), "trace", "race");
  await expect.poll(() => lastEvent(page)).toMatchObject({ solved: true });
  await page.evaluate(() => {
    events.length = 0;
    document
      .querySelector("aside")
      .append(document.querySelector("sca-playground"));
  });
  await expect.poll(() => lastEvent(page)).toMatchObject({ solved: true });
  await expect(field(frame(page), "Your trace")).toHaveValue("race");
});

test("an answer to a link survives a reload", async ({ page }) => {
  await page.goto(
    `embed.html${linkTo(`#? exercise: trace\n#? blames: Engine\n${FERRY}`)}`,
  );
  await answer(page, "trace", "race");
  await page.waitForFunction(() => history.state?.draft.answer === "race");
  await page.reload();
  await expect(field(page, "Your trace")).toHaveValue("race");
  await expect(status(page)).toContainText("Solved.");
});

test("the builder warns of a solution in the model, and of a check beyond reach", async ({
  page,
}) => {
  await openBuilder(
    page,
    `#? exercise: formula\n#? task: Calm.\n#? solution: calm\n${FERRY}prop calm = G !race\ncheck c: Engine |= calm\n`,
  );
  await expect(region(page, "Preview")).toContainText(
    "The student can read the solution in the model.",
  );
  await field(page, "Kind").selectOption("Set the thresholds");
  await tick(page, "Thresholds that can change", "Pilot").check();
  await expect(region(page, "Preview")).toContainText(
    "c does not hold, and no part of Engine can be changed",
  );
});

test("where no one behavior tells two formulas apart, a small system does", async ({
  page,
}) => {
  const text = `#? exercise: formula\n#? task: It can always dock.\n#? solution: AG EF dock\n${FERRY}`;
  await page.goto(`embed.html${linkTo(text)}`);
  await answer(page, "formula", "G F dock");
  await expect(status(page)).toHaveText("Not yet: the formula is too strong.");
  await expect(goals(page).getByRole("row")).toHaveText([
    /From state/,
    /^1 \(start\)(sail|dock)1$/,
    /^1(sail|dock)1$/,
  ]);
  await field(page, "Your formula").blur();
  await expectAccessible(page);
});

test("a mistake in the description is shown in place of the exercise", async ({
  page,
  host,
}) => {
  await host(
    embedded(
      `#? exercise: formula\n#? task: Dock.\n#? soluton: F dock\n${FERRY}`,
    ),
  );
  await expect(frame(page).getByRole("alert")).toContainText(
    /line 3.*did you mean solution\?/,
  );
  await expect(frame(page).locator("body")).not.toContainText("F dock");
});
