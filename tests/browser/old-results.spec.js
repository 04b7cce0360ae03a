// A result that belongs to another text is dimmed at once, and cannot be acted on.
import { isDimmed, slowEngine } from "./slow-engine.js";
import {
  appendText,
  button,
  chip,
  currentText,
  editor,
  expect,
  expectNow,
  linkTo,
  openDrone,
  read,
  region,
  replaceText,
  settled,
  slider,
  tab,
  test,
} from "./support.js";

const dims = (locator) => expectNow.poll(() => isDimmed(locator)).toBe(true);

test("a slider dims every result before the text has changed", async ({
  page,
}) => {
  const engine = await slowEngine(page);
  await page.goto(linkTo(read("examples/sentry.sca")));
  const results = [
    chip(page, "can_dock"),
    region(page, "Verdict"),
    page.getByRole("list", { name: "Key" }),
  ];
  await expect(results[2]).toBeVisible();
  await engine.hold();
  await slider(page, "Battery").press("ArrowLeft");
  for (const result of results) await dims(result);
  await expectNow(editor(page)).not.toContainText("threshold 4");
  await expectNow(slider(page, "Battery")).toBeEnabled();
  await engine.release();
  await settled(page);
  for (const result of results) expect(await isDimmed(result)).toBe(false);
});

test("after Stop, the older text's Repair, sweep and fix do nothing", async ({
  page,
}) => {
  const engine = await slowEngine(page);
  await openDrone(page);
  await tab(page, "Sweep").click();
  await expect(button(page, "3: no behavior").first()).toBeVisible();
  await engine.hold();
  await appendText(page, "# a remark");
  await button(page, "Stop").click();
  const text = await currentText(page);
  for (const old of [
    button(page, /^Repair/),
    button(page, "3: no behavior").first(),
  ]) {
    await dims(old);
    await expectNow(old).toBeDisabled();
    await old.click({ force: true });
    await old.press("Enter");
  }
  await engine.release();
  await settled(page);
  expect(await currentText(page)).toBe(text);
  await button(page, "Run again").click();
  await expect(button(page, /^Repair/)).toBeEnabled();

  await appendText(page, "\ncheck typo: Drone |= G F chrage");
  await expect(button(page, "Write charge")).toBeEnabled();
  await engine.hold();
  await page.keyboard.type(" & true");
  await expectNow(button(page, "Write charge")).toBeDisabled();
  await engine.release();
});

test("a verdict that was withdrawn does not come back after Stop and an edit", async ({
  page,
}) => {
  const huge = read("benches/models/survey.sca").replace("W = 100", "W = 390");
  await page.goto(
    linkTo(
      "actions { a } component Main { initial s; loop a } check main: Main |= F !a",
    ),
  );
  await expect(button(page, /^main fails/)).toBeVisible();
  await replaceText(page, huge);
  await button(page.locator(".check-list"), "Stop").click();
  await expect(chip(page, "main not checked")).toBeVisible();
  await page.evaluate(() => {
    window.shown = new Set();
    const list = document.querySelector(".check-list ul");
    new MutationObserver(() => shown.add(list.textContent)).observe(list, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  });
  await appendText(page, "# a remark");
  await expectNow(page.getByText(/Checking…/)).toBeVisible();
  expect(await page.evaluate(() => [...shown])).toEqual(["main checking"]);
});

test("a dropped log's diagnosis or error takes the verdict's place", async ({
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await openDrone(page);
  const diagnosis = region(page, "Diagnosis");
  for (const [log, said] of [
    ["move2\nmove2\nmove2", /Drone cannot perform this trace.*on line 3/],
    ["move2\nchrage", /could not be read.*On line 2, there is no action/],
    ["snapshot1\ncharge", /Energy.* to blame/],
  ]) {
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "run.log"));
      return transfer;
    }, log);
    await editor(page).dispatchEvent("drop", { dataTransfer });
    await expect(diagnosis).toContainText(said);
    await expect(diagnosis).toBeInViewport({ ratio: 1 });
    await expect(region(page, "Verdict")).toHaveCount(0);
    await expect(button(page, /^Repair/)).toHaveCount(0);
    await button(page, "Show the steps").click();
    await expect(button(page, "Clear")).toBeInViewport();
  }
  await chip(page, "no_wasted_moves").click();
  await expect(region(page, "Verdict")).toContainText("Energy is to blame");
});

test("an error that ends in a question gets no full stop", async ({ page }) => {
  await page.goto(
    linkTo("actions { water } component Can { initial s; loop watr }"),
  );
  await expect(page.locator(".results > .error")).toHaveText(/water\?\s*$/);
});

test("progress past the largest number says so", async ({ page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message.name !== "check") return post.call(this, message);
      this.onmessage({ data: { type: "progress", states: Number.MAX_VALUE } });
    };
  });
  await page.goto("./");
  await expectNow(
    page.getByText("over 1.0 × 10³⁰⁰ states explored"),
  ).toBeVisible();
});
