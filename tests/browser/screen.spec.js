// What is on a projector's screen, measured for every example.
import {
  appendText,
  button,
  chip,
  EXAMPLES,
  editor,
  expect,
  expectAccessible,
  linkTo,
  openDrone,
  read,
  region,
  settled,
  slider,
  test,
  warehouseAt,
} from "./support.js";

test.use({ viewport: { width: 1280, height: 720 } });

const SMALLEST_TYPE = 11;

/** Each example as it opens, and the checks that have a run to show but are not the first. */
const SCREENS = [
  ...EXAMPLES.map(({ name, text }) => [name, text, undefined]),
  ["a stranded robot", warehouseAt(2), "can_get_home"],
  ["a flat battery", warehouseAt(2), "never_flat"],
  ["a witness", warehouseAt(1), "can_keep_delivering"],
  ["an overlooked deadlock", read("examples/patrol.sca"), "comes_home"],
];

/** Runs in the page: each piece of text that can be seen outside the picture, with its boxes. */
function visibleTexts() {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) {
    const { data, parentElement: element } = walker.currentNode;
    const isShown = element.checkVisibility({
      opacityProperty: true,
      visibilityProperty: true,
    });
    if (
      !data.trim() ||
      !isShown ||
      element.closest(".unseen, .picture, .editor-pane, svg")
    )
      continue;
    const range = document.createRange();
    range.selectNode(walker.currentNode);
    const size = Number.parseFloat(getComputedStyle(element).fontSize);
    for (const { left, right, top, bottom } of range.getClientRects())
      texts.push({ text: data, size, left, right, top, bottom });
  }
  return texts;
}

function overlaps(texts) {
  // The boxes of neighbouring lines touch, since they include the space above and below letters.
  const meet = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
  return texts.flatMap((a, index) =>
    texts
      .slice(0, index)
      .filter((b) => meet(a, b))
      .map((b) => `${a.text} on ${b.text}`),
  );
}

const wrappedComments = (page) =>
  editor(page)
    .locator(".syntax-comment")
    .evaluateAll((comments) =>
      comments
        .filter((comment) => comment.getClientRects().length > 1)
        .map(({ textContent }) => textContent),
    );

async function expectOnScreen(locator) {
  for (const element of await locator.all())
    await expect(element).toBeInViewport({ ratio: 0.99 });
}

for (const [name, text, check] of SCREENS) {
  test(`${name} is on one screen`, async ({ page }) => {
    await page.goto(linkTo(text, { check }));
    await settled(page);
    const verdict = region(page, "Verdict");
    await expect(verdict.locator(".story, .caveat")).not.toHaveCount(0);
    await expect(page.locator(".effort")).toHaveText(
      /^[\d.,]+( × 10\S+)? states? explored.* in [\d.]+ m?s/,
    );
    await expectOnScreen(
      page.locator(
        ".chip, .effort, .verdict-card, .picture, .timeline, .remedy :is(input, .primary)",
      ),
    );

    const selected = await page
      .locator(".chip[aria-pressed=true]")
      .getAttribute("class");
    if (selected.includes("fails"))
      await expect(region(page, "Timeline")).toBeVisible();
    for (const suspects of await verdict
      .locator(".suspect")
      .allTextContents()) {
      for (const suspect of suspects.split(/, | and /))
        await expect(slider(page, suspect).first()).toBeInViewport({
          ratio: 0.99,
        });
      await expect(button(page, /^Repair: set/)).toBeInViewport({
        ratio: 0.99,
      });
    }

    const picture = await page.locator(".picture").boundingBox();
    expect(picture.width).toBeGreaterThanOrEqual(760);
    expect(picture.height).toBeGreaterThanOrEqual(330);
    const texts = await page.evaluate(visibleTexts);
    expect(texts.length).toBeGreaterThan(20);
    expect(texts.filter(({ size }) => size < SMALLEST_TYPE)).toEqual([]);
    expect(overlaps(texts)).toEqual([]);
    await expectAccessible(page);
  });
}

for (const width of [1280, 390]) {
  test(`the examples' comments fit the editor at ${width} px`, async ({
    page,
  }) => {
    // The editor draws only the lines that are in view.
    await page.setViewportSize({ width, height: 2000 });
    for (const { text } of EXAMPLES) {
      await page.goto(`./${linkTo(text)}`);
      if (width < 960) await button(page, "Editor").click();
      await expect(editor(page).locator(".syntax-comment")).toHaveText(
        text.match(/#.*/g),
      );
      await page.evaluate(() => document.fonts.ready);
      expect(await wrappedComments(page)).toEqual([]);
    }
  });
}

test("dragging through every verdict moves neither the slider nor the picture", async ({
  page,
}) => {
  await openDrone(page);
  await settled(page);
  const boxes = async () => [
    await slider(page, "Energy").boundingBox(),
    await page.locator(".picture").boundingBox(),
  ];
  const before = await boxes();
  for (const [stop, verdict] of [
    ["5", "holds"],
    ["0", "vacuous"],
    ["10", "fails"],
  ]) {
    await slider(page, "Energy").fill(stop);
    await expect(chip(page, `no_wasted_moves ${verdict}`)).toBeVisible();
    await settled(page);
    expect(await boxes()).toEqual(before);
  }
});

test("a first visit says what this is, until that is dismissed", async ({
  page,
}) => {
  await openDrone(page);
  const welcome = region(page, "Welcome");
  await expect(welcome).toBeInViewport({ ratio: 1 });
  expect((await welcome.textContent()).match(/\./g)).toHaveLength(2);
  await button(welcome, "Dismiss the welcome").click();
  await expect(welcome).toHaveCount(0);
  await openDrone(page);
  await expect(welcome).toHaveCount(0);
});

test("the editor folds away, and keeps its text and history", async ({
  page,
}) => {
  await openDrone(page);
  await slider(page, "Energy").fill("5");
  await expect(chip(page, "no_wasted_moves holds")).toBeVisible();
  await button(page, "Hide the editor").click();
  await expect(editor(page)).toHaveCount(0);
  expect((await page.locator(".picture").boundingBox()).width).toBe(1280);
  await button(page, "Show the editor").click();
  await editor(page).press("ControlOrMeta+z");
  await expect(chip(page, "no_wasted_moves fails")).toBeVisible();
});

test("presenting is full screen, in larger type, and still one screen", async ({
  page,
}) => {
  await openDrone(page);
  const isFull = () => page.evaluate(() => document.fullscreenElement !== null);
  const type = () =>
    page
      .locator(".story")
      .evaluate((story) => Number.parseFloat(getComputedStyle(story).fontSize));
  const usual = await type();
  await button(page, "Present").click();
  await expect.poll(isFull).toBe(true);
  await expect(editor(page)).toHaveCount(0);
  await expect(button(page, "Share")).toBeHidden();
  expect(await type()).toBeGreaterThanOrEqual(1.2 * usual);
  await settled(page);
  await expectOnScreen(
    page.locator(".verdict-card, .picture, .timeline, .remedy"),
  );
  await expectAccessible(page);
  await button(page, "Stop presenting").click();
  await expect.poll(isFull).toBe(false);
  await expect(editor(page)).toBeVisible();

  await button(page, "Present").click();
  await expect.poll(isFull).toBe(true);
  await page.evaluate(() => document.exitFullscreen());
  await expect(button(page, "Present")).toBeFocused();
  expect(await type()).toBe(usual);
});

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 390, height: 844 },
]) {
  test(`a notice covers no error at ${viewport.width} px`, async ({ page }) => {
    await page.setViewportSize(viewport);
    await openDrone(page);
    if (viewport.width < 960) await button(page, "Editor").click();
    await appendText(page, "check typo: Drone |= G F chrage");
    const problems = page.getByRole("list", { name: "Problems" });
    await expect(problems).toContainText("chrage");
    const notice = await page.locator(".notice.news").boundingBox();
    for (const error of [problems, page.locator(".cm-lintRange-error")]) {
      await expect(error).toBeInViewport({ ratio: 0.99 });
      const { y, height } = await error.boundingBox();
      expect(y + height).toBeLessThanOrEqual(notice.y);
    }
  });
}
