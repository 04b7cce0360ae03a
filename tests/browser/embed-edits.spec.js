// Nothing that the page around an embed does loses the visitor's edits.
import { frame, lastEvent, ROBOT, test } from "./host.js";
import {
  appendText,
  button,
  chip,
  editor,
  expect,
  read,
  slider,
} from "./support.js";

const historyLength = (page) => page.evaluate(() => history.length);
const change = (page, act) => page.locator("sca-playground").evaluate(act);

async function addCheck(page) {
  await appendText(frame(page), "check mine: Legs |= F walk");
  await expect.poll(async () => (await lastEvent(page))?.checks.length).toBe(2);
}

/** Waits for verdicts from a frame that `act` loads anew. */
async function reloading(page, act) {
  await page.evaluate(() => events.splice(0));
  await act();
  await expect.poll(() => lastEvent(page)).toBeDefined();
}

test("a change of theme and a move keep the edits and the history", async ({
  page,
  host,
}) => {
  await host(
    read("tests/fixtures/embed-loses-edits.html").replace(/<script src.*/, ""),
  );
  const [embed, before] = [frame(page), await historyLength(page)];
  const expectDarkAndEdited = async () => {
    await expect(embed.locator("body")).toHaveCSS(
      "background-color",
      "rgb(29, 32, 39)",
    );
    await expect(editor(embed)).toContainText("check mine");
    expect(await historyLength(page)).toBe(before);
  };
  await addCheck(page);
  await button(page, "Dark").click();
  await expectDarkAndEdited();
  // Even the editor's undo history is still there.
  await editor(embed).press("ControlOrMeta+z");
  await expect(editor(embed)).not.toContainText("check mine");
  await expect.poll(async () => (await lastEvent(page)).checks.length).toBe(1);
  await addCheck(page);

  await reloading(page, () => button(page, "Move").click());
  await expectDarkAndEdited();
  await button(embed, "Reset").click();
  await expect(editor(embed)).not.toContainText("check mine");
});

test("other attributes keep them too, and another model starts afresh", async ({
  page,
  host,
}) => {
  await host(`<sca-playground>${ROBOT}</sca-playground>`);
  const [embed, before] = [frame(page), await historyLength(page)];
  await addCheck(page);
  for (const act of [
    (element) => element.setAttribute("height", "600"),
    (element) => element.setAttribute("panels", "editor checks"),
    (element) => element.setAttribute("readonly", ""),
  ]) {
    await reloading(page, () => change(page, act));
    await expect(chip(embed, "mine fails")).toBeVisible();
  }
  await change(page, (element) => element.setAttribute("src", "drone.sca"));
  await expect(chip(embed, "no_wasted_moves fails")).toBeVisible();
  await change(page, (element) => element.removeAttribute("src"));
  await expect(chip(embed, "mine fails")).toBeVisible();
  expect(await historyLength(page)).toBe(before);
});

test("the editor undoes a reset", async ({ page, host }) => {
  await host(`<sca-playground>${ROBOT}</sca-playground>`);
  const embed = frame(page);
  await addCheck(page);
  await button(embed, "Reset").click();
  await expect(chip(embed, /./)).toHaveText(["unhurried fails"]);
  await editor(embed).press("ControlOrMeta+z");
  await expect(chip(embed, "mine fails")).toBeVisible();
});

test("a button undoes a reset, also a double one with no editor", async ({
  page,
  host,
}) => {
  await host(
    `<sca-playground exercise panels="checks thresholds">${ROBOT}</sca-playground>`,
  );
  const embed = frame(page);
  await slider(embed, "Legs").fill("2");
  await expect(chip(embed, "unhurried holds")).toBeVisible();
  for (const _ of ["once", "again"]) {
    await button(embed, "Reset").click();
    await expect(chip(embed, "unhurried fails")).toBeVisible();
  }
  await button(embed, "Undo reset").click();
  await expect(chip(embed, "unhurried holds")).toBeVisible();
  await expect(button(embed, "Undo reset")).toHaveCount(0);
});
