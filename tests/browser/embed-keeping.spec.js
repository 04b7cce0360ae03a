// A visitor's work outlasts the page around it, and its loss is never silent.
import { marked } from "marked";
import { mark } from "../../package/node.js";
import {
  answer,
  embedded,
  FERRY,
  field,
  openBuilder,
  status,
} from "./exercises.js";
import { frame, lastEvent, ROBOT, test } from "./host.js";
import { ANSWERS } from "./lesson-answers.js";
import {
  button,
  chip,
  downloaded,
  editor,
  expect,
  linkTo,
  read,
  region,
  slider,
} from "./support.js";

test.use({
  // Playwright turns off storage partitioning, without which Chromium gives a third party's frame no storage.
  launchOptions: ({ launchOptions }, use) =>
    use({ ...launchOptions, args: ["--disable-features=HttpsUpgrades"] }),
});

const formula = (task, solution = "G (race -> X dock)") =>
  `#? exercise: formula\n#? task: ${task}\n#? solution: ${solution}\n${FERRY}`;
const DOCKS = formula("After each race it docks.");
const CALM = formula("It never races.", "G !race");
const GOALS =
  "check calm: Ferry |= G !race\nkeep crossing: Ferry = (sail, dock)^w\n";
const THRESHOLDS = `#? exercise: thresholds\n#? edit: Engine\n${FERRY}${GOALS}`;
const COMPONENT = `#? exercise: component\n#? edit: Engine\n${FERRY}${GOALS}`;
const RIGHT = "G (race -> X dock)";

const written = (embed) => field(embed, "Your formula");
const type = (embed, text) =>
  written(embed).pressSequentially(text, { delay: 20 });

async function openAnswer(page, embed, text) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(embed, "Open answer").click(),
  ]);
  await chooser.setFiles({
    name: "a.sca",
    mimeType: "text/plain",
    buffer: Buffer.from(text),
  });
}

async function removeRace(embed) {
  const keys = editor(embed).page().keyboard;
  await editor(embed).getByText("cool -> cool: race").click();
  for (const key of ["End", "Shift+Home", "Delete"]) await keys.press(key);
}

const WAYS = {
  "an iframe": (text, site) =>
    `<iframe src="${site}embed.html${linkTo(text)}" referrerpolicy="no-referrer-when-downgrade" width="100%" height="420"></iframe>`,
  "an element": (text) => embedded(text, 'height="420"'),
  Markdown: (text) =>
    marked.parse(`\`\`\`sca\n# sca-playground height=420\n${text}\`\`\`\n`),
};

for (const [way, html] of Object.entries(WAYS)) {
  test(`in ${way}, an answer is kept for its exercise and its page`, async ({
    page,
    host,
    site,
  }) => {
    const body = html(DOCKS, site) + html(CALM, site);
    const [first, second] = [frame(page), frame(page, 1)];
    await host(body, { path: "/view?id=1" });
    await type(first, RIGHT);
    await type(second, "G !ra");
    await page.reload();
    await expect(status(first)).toContainText("Solved.");
    await expect(written(second)).toHaveValue("G !ra");

    await host(body, { path: "/view?id=2" });
    await expect(status(first)).toHaveText("Not yet answered.");
    // The teacher swaps the two, and adds a hint.
    await host(html(CALM, site) + html(`#? hint: Use X.\n${DOCKS}`, site), {
      path: "/view?id=1&utm_source=mail#top",
    });
    await expect(written(first)).toHaveValue("G !ra");
    await expect(written(second)).toHaveValue(RIGHT);
    await page.goto(site);
    await expect(button(page, /^Models/)).toBeVisible();
    expect(
      await page.evaluate(() => Object.keys(localStorage).join()),
    ).not.toContain("model:");
  });

  test(`in ${way}, two tabs follow each other`, async ({
    page,
    host,
    site,
    context,
  }) => {
    await host(html(DOCKS, site));
    const other = await context.newPage();
    await other.goto(page.url());
    await expect(status(frame(other))).toHaveText("Not yet answered.");
    await type(frame(page), "G (race");
    await expect(written(frame(other))).toHaveValue("G (race");
    await written(frame(other)).press("End");
    await type(frame(other), " -> X dock)");
    await expect(written(frame(page))).toHaveValue(RIGHT);
  });
}

test("an exercise's link opens on the answer, in a new tab too", async ({
  page,
  context,
}) => {
  await page.goto(`embed.html${linkTo(THRESHOLDS)}`);
  await slider(page, "Engine").fill("1");
  await expect(status(page)).toContainText("Solved.");
  const [address, again] = [page.url(), await context.newPage()];
  await page.close();
  await again.goto(address);
  await expect(status(again)).toContainText("Solved.");
});

test("two embeds of one model each keep their own edits", async ({
  page,
  host,
}) => {
  await host(
    `<sca-playground panels="checks thresholds">${ROBOT}</sca-playground>`.repeat(
      2,
    ),
  );
  await slider(frame(page, 1), "Legs").fill("2");
  await expect(chip(frame(page, 1), "unhurried holds")).toBeVisible();
  await page.reload();
  await expect(chip(frame(page, 1), "unhurried holds")).toBeVisible();
  await expect(chip(frame(page), "unhurried fails")).toBeVisible();
});

test("exercises that differ only in their solution each keep their own answer", async ({
  page,
  host,
}) => {
  const task = "Write the sentence above.";
  await host(
    WAYS["an element"](formula(task)) +
      WAYS["an element"](formula(task, "G !race")),
  );
  await type(frame(page), RIGHT);
  await type(frame(page, 1), "G !race");
  await page.reload();
  await expect(written(frame(page))).toHaveValue(RIGHT);
  await expect(written(frame(page, 1))).toHaveValue("G !race");
});

test("a changed exercise starts afresh, and offers the earlier answer", async ({
  page,
  host,
}) => {
  const embed = frame(page);
  await host(embedded(COMPONENT));
  await removeRace(embed);
  await expect(status(embed)).toContainText("Solved.");
  await host(embedded(`${COMPONENT}check moves: Ferry |= EF sail\n`));
  await expect(status(embed)).toContainText("calm does not hold");
  await button(embed, "Use it here").click();
  await expect(status(embed)).toContainText("Solved.");
  await expect(chip(embed, "moves holds")).toBeVisible();
});

const BREAKAGES = {
  denied: () =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied", "SecurityError");
      },
    }),
  full: () => {
    for (let size = 1 << 22, key = 0; size >= 1; key += 1) {
      try {
        localStorage.setItem(key, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  },
};

for (const [state, breakage] of Object.entries(BREAKAGES))
  for (const way of ["an iframe", "an element"])
    test(`in ${way} with storage ${state}, the student is told, and warned until the answer is saved`, async ({
      page,
      host,
      site,
    }) => {
      await page.addInitScript(breakage);
      await host(WAYS[way](DOCKS, site));
      const embed = frame(page);
      await expect(embed.getByText("storage is blocked or full")).toBeVisible();
      await written(embed).click();
      await type(embed, "G !race");
      const asked = page.waitForEvent("dialog");
      await page.evaluate(() => void setTimeout(() => location.reload()));
      expect((await asked).type()).toBe("beforeunload");
      await (await asked).dismiss();
      await expect(written(embed)).toHaveValue("G !race");

      await downloaded(page, button(embed, "Save answer"));
      // An unanswered question would keep the page from loading.
      page.on("dialog", (dialog) => dialog.dismiss());
      await page.reload();
    });

test("the tutorial keeps its work and its ticks, also out of sight", async ({
  page,
}) => {
  await page.goto("lesson.html");
  const box = page.getByTitle("Exercise 4a", { exact: true });
  await box.scrollIntoViewIfNeeded();
  await answer(
    box.contentFrame(),
    "formula",
    ANSWERS["Exercise 4a"].right.formula,
  );
  await expect(page.locator(".exercise.solved")).toHaveCount(1);
  await page.evaluate(() => scrollTo(0, 0));
  await page.reload();
  await expect(page.locator(".exercise.solved h3")).toContainText(
    "Exercise 4a",
  );
  await expect(box).not.toBeInViewport();
  await written(box.contentFrame()).press("x");
  await expect(page.locator(".solved")).toHaveCount(0);
});

test("a saved answer names its exercise, is marked, and opens back into it", async ({
  page,
  host,
}) => {
  await host(
    embedded(DOCKS, 'label="Week 1" height="420"') +
      embedded(CALM, 'height="420"'),
  );
  const [first, second] = [frame(page), frame(page, 1)];
  await type(first, RIGHT);
  const { name, bytes } = await downloaded(page, button(first, "Save answer"));
  expect(name).toBe("Week 1 - After each race it docks (answer).sca");
  expect(String(bytes)).toMatch(/^# Answer to: Week 1 - After each race/);
  expect(mark(DOCKS, String(bytes)).solved).toBe(true);

  await written(first).fill("F dock");
  await openAnswer(page, first, bytes);
  await expect(status(first)).toContainText("Solved.");
  await button(first, "Undo").click();
  await expect(written(first)).toHaveValue("F dock");

  await openAnswer(page, second, bytes);
  await expect(second.getByRole("alert")).toContainText("another exercise");
  await expect(written(second)).toHaveValue("");
  await openAnswer(page, second, "\u0089PNG");
  await expect(second.getByRole("alert")).toContainText("does not fit");
  // As release 2 saved it.
  await openAnswer(page, second, `#? answer: G !race\r\n\r\n${FERRY}`);
  await expect(status(second)).toContainText("Solved.");
});

for (const [kind, text, solve] of [
  ["thresholds", THRESHOLDS, (page) => slider(page, "Engine").fill("1")],
  ["component", COMPONENT, removeRace],
])
  test(`of an opened answer in ${kind}, only what may change is taken`, async ({
    page,
  }) => {
    await page.goto(`embed.html${linkTo(text)}`);
    await solve(page);
    await expect(status(page)).toContainText("Solved.");
    const file = String(
      (await downloaded(page, button(page, "Save answer"))).bytes,
    );
    expect(mark(text, file)).toMatchObject({
      solved: true,
      changesLocked: false,
    });
    for (const opened of [file, file.replace("G !race", "true")]) {
      await button(page, "Reset").click();
      await expect(status(page)).toContainText("calm does not hold");
      await openAnswer(page, page, opened);
      await expect(status(page)).toContainText("Solved.");
      await expect(editor(page)).toContainText("G !race");
    }
    await button(page, "Undo").click();
    await expect(status(page)).toContainText("calm does not hold");
  });

test("the playground gets a student's formula, and stores it at once", async ({
  page,
  host,
  context,
  site,
}) => {
  await host(embedded(DOCKS));
  await answer(frame(page), "formula", RIGHT);
  await expect.poll(() => lastEvent(page)).toMatchObject({ solved: true });
  const [opened] = await Promise.all([
    context.waitForEvent("page"),
    frame(page).getByRole("link", { name: "Open in playground" }).click(),
  ]);
  await expect(chip(opened, "my_answer fails")).toBeVisible();
  await opened.close();
  await page.goto(site);
  await expect(editor(page)).toContainText(`my_answer: Ferry |= ${RIGHT}`);
});

test("an answer and a form that version 1 stored are read", async ({
  page,
}) => {
  const { records, exercise, model } = JSON.parse(
    read("tests/fixtures/embed-storage-1.json"),
  );
  await page.addInitScript((all) => Object.assign(localStorage, all), records);
  await page.goto(`embed.html${linkTo(exercise)}`);
  await expect(written(page)).toHaveValue("G !race");
  await page.goto(linkTo(model));
  await button(page, "Share").click();
  await page.getByRole("tab", { name: "Exercise" }).click();
  await expect(field(page, "Task")).toHaveValue("Calm it.");
  await expect(region(page, "Preview")).toBeVisible();
});

test("the playground gets a student's trace, and opens on it", async ({
  page,
}) => {
  await page.goto(
    `embed.html${linkTo(`#? exercise: trace\n#? blames: Engine\n${FERRY}`)}`,
  );
  await field(page, "Your trace").fill("sail, (race)^w");
  await page.goto(await page.getByRole("link").getAttribute("href"));
  await expect(editor(page)).toContainText(
    "trace my_answer: Ferry = sail, (race)^w",
  );
  await expect(region(page, "Diagnosis")).toContainText("Engine");
});

test("with storage denied, the form says so until the teacher's file is saved", async ({
  page,
}) => {
  await page.addInitScript(BREAKAGES.denied);
  await openBuilder(page, FERRY + GOALS);
  const warning = page.getByText("this form is lost");
  await field(page, "Task").fill("Calm it.");
  await expect(warning).toBeVisible();
  await downloaded(page, button(page, "Download the teacher's file"));
  await expect(warning).toHaveCount(0);
});
