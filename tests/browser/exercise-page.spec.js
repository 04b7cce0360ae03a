// What an exercise shows while it is being answered, and what its builder keeps and warns of.
import {
  answer,
  embedded,
  expectTicks,
  FERRY,
  field,
  givenOut,
  goals,
  openBuilder,
  status,
  tick,
} from "./exercises.js";
import { frame, lastEvent, test } from "./host.js";
import { isDimmed, slowEngine } from "./slow-engine.js";
import {
  appendText,
  button,
  chip,
  editor,
  expect,
  expectNow,
  linkTo,
  openDrone,
  region,
  settled,
  slider,
  tab,
} from "./support.js";

const CALM = `#? exercise: formula\n#? task: It never races.\n#? solution: G !race\n${FERRY}`;
const GOALS =
  "check moves: Ferry |= G (sail | race | dock)\ncheck calm: Ferry |= G !race\nkeep crossing: Ferry = (sail, dock)^w\n";
const THRESHOLDS = `#? exercise: thresholds\n${FERRY.replace("threshold 1", "threshold 0")}${GOALS}`;
const COMPONENT = `#? exercise: component\n#? edit: Engine\n${FERRY}${GOALS}`;
const written = (embed) => field(embed, "Your formula");

async function reopenBuilder(page) {
  await button(page, "Share").click();
  await tab(page, "Exercise").click();
}

test("no tick stays beside a changed or empty formula", async ({
  page,
  host,
}) => {
  await host(embedded(CALM));
  const embed = frame(page);
  await answer(embed, "formula", "G !race");
  await expectTicks(embed, "Met", "Met");
  await written(embed).press("Backspace");
  await expectTicks(embed, "Not decided", "Not decided");
  await expect
    .poll(() => lastEvent(page))
    .toMatchObject({
      solved: false,
      pending: true,
      goals: [{ status: "unknown" }, { status: "unknown" }],
    });
  await written(embed).press("e");
  await expect.poll(() => lastEvent(page)).toMatchObject({ solved: true });
  await written(embed).clear();
  await expect(status(embed)).toHaveText("Not yet answered.");
  await expectTicks(embed, "Not decided", "Not decided");
  await expect.poll(() => lastEvent(page)).toMatchObject({ solved: false });
});

test("a plain embed takes back `solved` when its text breaks", async ({
  page,
  host,
}) => {
  await host(embedded(`${FERRY}check moves: Ferry |= EF sail`));
  await expect.poll(() => lastEvent(page)).toMatchObject({ solved: true });
  await appendText(frame(page), "check");
  await expect.poll(() => lastEvent(page)).toMatchObject({ solved: false });
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 800 } });

  test("a formula's Reset stays in place, and can be undone after more typing", async ({
    page,
    host,
  }) => {
    await host(embedded(CALM));
    const embed = frame(page);
    await answer(embed, "formula", "G !sail");
    await expect(status(embed)).toContainText("Not yet:");
    const places = () =>
      Promise.all(
        ["Undo", "Reset", "Check answer", "Save answer"].map((name) =>
          button(embed, name).boundingBox(),
        ),
      );
    const before = await places();
    for (const _ of ["once", "again"]) await button(embed, "Reset").tap();
    await expect(written(embed)).toHaveValue("");
    expect(await places()).toEqual(before);
    await answer(embed, "formula", "G (");
    await settled(page);
    expect(await places()).toEqual(before);
    await written(embed).press("ControlOrMeta+z");
    await button(embed, "Undo").tap();
    await expect(written(embed)).toHaveValue("G !sail");
  });
});

test("the evidence follows the failing goal, once the slider is let go", async ({
  page,
}) => {
  await page.setViewportSize({ width: 700, height: 900 });
  await page.goto(`embed.html${linkTo(THRESHOLDS, { check: "moves" })}`);
  await expect(chip(page, "calm fails")).toHaveAttribute(
    "aria-pressed",
    "true",
  );
  const box = await slider(page, "Engine").boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x, box.y + box.height / 2, { steps: 5 });
  await expect(status(page)).toContainText("crossing");
  expect((await slider(page, "Engine").boundingBox()).y).toBeCloseTo(box.y, 0);
  await page.mouse.up();
  await expect(region(page, "Diagnosis")).toBeVisible();
  await expect(button(page, /^keep crossing/)).toHaveAttribute(
    "aria-pressed",
    "true",
  );
  await chip(page, "moves").click();
  await expect(region(page, "Verdict")).toBeVisible();
  await button(goals(page), "Why not?").click();
  await expect(region(page, "Diagnosis")).toBeVisible();
});

test("a wrong trace is shown step by step", async ({ page }) => {
  await page.goto(
    `embed.html${linkTo(`#? exercise: trace\n#? violates: G !race\n${FERRY}`)}`,
  );
  await answer(page, "trace", "sail, (dock)^w");
  await expect(tab(page, "Observed trace")).toHaveAttribute(
    "aria-selected",
    "true",
  );
  await expect(region(page, "Timeline")).toContainText(/sail.*dock/);
  await button(page, "Reset").click();
  await expect(tab(page, "Observed trace")).toHaveCount(0);
});

test("in a narrow frame, a component exercise shows its editor", async ({
  page,
  host,
  site,
}) => {
  await host(
    `<iframe src="${site}embed.html${linkTo(COMPONENT)}" width="700" height="720"></iframe>`,
  );
  await expect(status(frame(page))).toContainText("calm does not hold");
  await expect(
    editor(frame(page)).getByText("cool -> cool: race"),
  ).toBeInViewport();
});

test("`readonly` locks each kind of exercise", async ({ page, host }) => {
  await host(
    [CALM, THRESHOLDS, COMPONENT]
      .map((text) => embedded(text, 'readonly height="400"'))
      .join(""),
  );
  await expect(written(frame(page))).not.toBeEditable();
  await expect(slider(frame(page, 1), "Engine")).toBeDisabled();
  const embed = frame(page, 2);
  await editor(embed).getByText("cool -> cool: race").click();
  await page.keyboard.type("xyz");
  await expect(embed.getByRole("alert")).toContainText("read-only");
  await expect(editor(embed)).not.toContainText("xyz");
  await expect(button(embed, /^(Reset|Open answer)/)).toHaveCount(0);
});

for (const [text, key, reason] of [
  [CALM, "x", "in the field “Your formula”"],
  [THRESHOLDS, "Backspace", "with the sliders"],
  [COMPONENT, "x", "between the braces of Engine"],
])
  test(`typing in locked text says “${reason}”`, async ({ page }) => {
    await page.goto(`embed.html${linkTo(text)}`);
    await editor(page).getByText("system Ferry").click();
    await page.keyboard.press(key);
    await expect(page.getByRole("alert")).toContainText(reason);
    await expect(page.getByRole("alert")).toBeInViewport();
    await page.keyboard.press("Home");
    await expect(page.getByRole("alert")).toHaveCount(0);
  });

test("an exercise is answered in a sandbox that allows no forms", async ({
  page,
  host,
}) => {
  await host(embedded(CALM), { sandbox: "allow-scripts allow-same-origin" });
  const embed = frame(frame(page));
  await answer(embed, "formula", "G !race");
  await expect(status(embed)).toContainText("Solved.");
  await page.reload();
  await expect(status(embed)).toContainText("Solved.");
});

test("the form outlasts a reload, and the first edit of an example", async ({
  page,
}) => {
  await openDrone(page);
  await reopenBuilder(page);
  await field(page, "Task").pressSequentially("Save fuel.");
  await page.reload();
  await reopenBuilder(page);
  await expectNow(field(page, "Task")).toHaveValue("Save fuel.");
  await expect(region(page, "Preview")).toContainText("gives the answer away");
  await page.keyboard.press("Escape");
  await appendText(page, "# Mine.");
  await expect(button(page, /my copy/)).toBeVisible();
  await reopenBuilder(page);
  await expectNow(field(page, "Task")).toHaveValue("Save fuel.");
});

test("the form follows its model through a new name and a new text, and goes to no other", async ({
  page,
}) => {
  await openBuilder(page, FERRY + GOALS);
  await field(page, "Task").fill("Calm it.");
  await page.keyboard.press("Escape");
  await appendText(page, "# Mine.");
  await button(page, /^Models/).click();
  await button(page, "Rename Test (my copy)").click();
  await page.keyboard.type("Week 2\n");
  await button(page, "Week 2").click();
  await page.reload();
  await reopenBuilder(page);
  await expectNow(field(page, "Task")).toHaveValue("Calm it.");

  await page.goto("about:blank");
  await openBuilder(page, `# Another model of the same name.\n${FERRY}`);
  await expectNow(field(page, "Task")).toHaveValue("");
});

test("after Stop, the form does not give out the exercise as it was before", async ({
  page,
}) => {
  const engine = await slowEngine(page);
  await openBuilder(page, FERRY + GOALS);
  const save = button(page, "Download the teacher's file");
  await expect(save).toBeEnabled();
  await engine.hold();
  await field(page, "Task").fill("Calm it.");
  const preview = region(page, "Preview");
  await button(preview, "Stop").click();
  await expectNow(preview).toContainText("Stopped.");
  await expectNow(save).toBeDisabled();
  await expectNow.poll(() => isDimmed(preview)).toBe(true);
  await engine.release();
  await button(preview, "Run again").click();
  await expect(save).toBeEnabled();
});

test("the teacher's file keeps the panels and the theme", async ({
  page,
  host,
}) => {
  await openBuilder(page, FERRY + GOALS);
  await tick(page, "Panels", "Graph").uncheck();
  await field(page, "Theme").selectOption("Dark");
  const { teacher, iframe } = await givenOut(page, "Calm it.");
  expect(iframe).toContain('referrerpolicy="no-referrer-when-downgrade"');
  await page.evaluate(() => localStorage.clear());
  await page.goto("about:blank");
  await openBuilder(page, teacher);
  await expect(tick(page, "Panels", "Graph")).not.toBeChecked();
  await expect(field(page, "Theme")).toHaveValue("dark");
  expect((await givenOut(page, "Calm it.")).teacher).toBe(teacher);

  await host(embedded(teacher));
  await expect(editor(frame(page))).not.toContainText("sca-playground");
  await expect(frame(page).locator("html")).toHaveAttribute(
    "data-theme",
    "dark",
  );
  await expect(frame(page).locator(".picture")).toHaveCount(0);
});

const SOUND = "Solve it once, to be sure";
const trace = (lines, comment = "") =>
  `#? exercise: trace\n${lines}\n${comment}\n${FERRY}`;
for (const [what, text, says] of [
  ["blame that no trace has", trace("#? blames: Pilot"), "No trace solves it"],
  [
    "blame that no violation has",
    trace("#? violates: G !race\n#? blames: Engine, Pilot"),
    "No trace solves it",
  ],
  [
    "blame that the shortest violation lacks",
    trace("#? violates: G F dock\n#? blames: Engine"),
    SOUND,
  ],
  ["blame that a finite trace has", trace("#? blames: Engine, Pilot"), SOUND],
  [
    "a trace in a comment",
    trace("#? violates: G !race", "# Try sail, (race)^w."),
    "gives the answer away",
  ],
  [
    "another form of the formula in a comment",
    `${CALM}// so we want !F race here\n`,
    "gives the answer away",
  ],
  ["a harmless comment", `${CALM}# A race costs more than to sail.\n`, SOUND],
  [
    "a transition in a comment",
    `${COMPONENT}# hot -> cool: dock\n`,
    "may give the answer away",
  ],
])
  test(`the builder judges ${what}`, async ({ page }) => {
    await openBuilder(page, text);
    await expect(region(page, "Preview")).toContainText(says);
  });
