// One library in two tabs.
import {
  fillStorage,
  names,
  openWithStorage,
  storageWith,
  storedTexts,
} from "./library.js";
import {
  appendText,
  button,
  chip,
  editor,
  expect,
  expectNow,
  openDrone,
  replaceText,
  slider,
  tab,
  test,
} from "./support.js";

async function secondTab(context, text) {
  const other = await context.newPage();
  await other.goto("./");
  await expect(editor(other)).toContainText(text);
  return other;
}

test("tabs that take turns follow each other, and keep their own views", async ({
  page,
  context,
}) => {
  await openDrone(page);
  await appendText(page, "# start");
  const other = await secondTab(context, "The crop drone");
  await tab(other, "Table").click();
  await slider(page, "Energy").fill("5");
  await expect(chip(other, "no_wasted_moves holds")).toBeVisible();
  await expect(tab(other, "Table")).toHaveAttribute("aria-selected", "true");
  await replaceText(other, "# two");
  await expect(editor(page)).toHaveText("# two");
  await appendText(page, "!");
  await expect(editor(other)).toHaveText("# two!");
  // The cursor has stayed where it was.
  await other.keyboard.type(" and three", { delay: 20 });
  await expect(editor(page)).toHaveText("# two and three!");
  expect(await storedTexts(page)).toEqual(["# two and three!"]);
  for (const one of [page, other])
    await expect(one.getByRole("alert")).toHaveCount(0);
});

test("a tab follows a rename and a deletion, which either tab can undo", async ({
  page,
  context,
}) => {
  await openWithStorage(page, storageWith("A"));
  const other = await secondTab(context, "# A");
  await button(page, /^Models/).click();
  await button(page, "Rename A").click();
  await page.keyboard.type("Rover\n");
  await expect(button(other, "Models: Rover")).toBeVisible();
  await button(page, "Delete Rover").click();
  await expect(button(other, "Models: The paper's drone")).toBeVisible();
  await expect(other.getByText("deleted in another tab")).toBeVisible();
  expect(await storedTexts(other)).toEqual([]);
  await button(other.locator(".notices"), "Undo").click();
  await expect(editor(other)).toHaveText("# A");
  await button(page.getByRole("dialog"), "Undo").click();
  await expect(names(page)).toHaveText(["Rover"]);
});

test("an edit in another tab moves no row of the open list", async ({
  page,
  context,
}) => {
  await openWithStorage(page, storageWith("A", "B"));
  await button(page, /^Models/).click();
  const other = await secondTab(context, "# A");
  await button(other, /^Models/).click();
  await button(other, "B").click();
  await appendText(other, "!");
  await expect.poll(() => storedTexts(page)).toEqual(["# A", "# B!"]);
  await expect(names(page)).toHaveText(["A", "B"]);
});

test("tabs that save at the same moment lose no edit, round after round", async ({
  page,
  context,
}) => {
  test.slow();
  await openDrone(page);
  await replaceText(page, "# start");
  const tabs = [page, await secondTab(context, "# start")];
  const typed = [];
  let conflicts = 0;
  for (let round = 0; round < 40; round += 1) {
    const before = (await storedTexts(page)).length;
    // Both start from the latest model, one of them with saves of its own in every other round.
    for (const one of tabs) {
      await button(one, /^Models/).click();
      await names(one).first().getByRole("button").click();
    }
    if (round % 2 === 1) {
      await appendText(page, ` own${round};`);
      await expectNow(editor(tabs[1])).toContainText(`own${round};`);
    }
    for (const one of tabs) await editor(one).press("ControlOrMeta+End");
    const words = [` a${round};`, ` b${round};`];
    const moment = Date.now() + 150;
    await Promise.all(
      tabs.map((one, index) =>
        one.evaluate(
          ([word, moment]) => {
            // A busy tab hears nothing of the other's save.
            while (Date.now() < moment);
            document.execCommand("insertText", false, word);
          },
          [words[index], moment + index * ((round % 5) - 2)],
        ),
      ),
    );
    typed.push(...words);
    const lost = async (one) => {
      const all = (await storedTexts(one)).join("\n");
      return typed.filter((word) => !all.includes(word));
    };
    for (const one of tabs) await expectNow.poll(() => lost(one)).toEqual([]);
    const added = (await storedTexts(page)).length - before;
    expect(added).toBeLessThanOrEqual(1);
    conflicts += added;
  }
  expect(conflicts).toBeGreaterThan(10);
  const said = await Promise.all(
    tabs.map((one) => one.getByRole("alert").allTextContents()),
  );
  expect(said.join()).toContain("Both are kept");
});

test("a save that another tab overwrote is made again, even of a model that has been closed", async ({
  page,
  context,
}) => {
  await openDrone(page);
  await replaceText(page, "# mine");
  await button(page, /^Models/).click();
  await button(page, "Empty model").click();
  const other = await context.newPage();
  await other.goto("licenses.txt");
  await other.evaluate(() => {
    const key = Object.keys(localStorage).find((key) =>
      localStorage[key].includes("# mine"),
    );
    localStorage[key] = JSON.stringify({
      ...JSON.parse(localStorage[key]),
      text: "# theirs",
      revision: "raced",
    });
  });
  await expect
    .poll(() => storedTexts(page))
    .toEqual(["", "# mine", "# theirs"]);
});

test("an edit that did not fit outlives another tab's save, and is stored once that tab makes room", async ({
  page,
  context,
}) => {
  await openWithStorage(page, storageWith("Long name", "x".repeat(600)));
  const other = await secondTab(context, "# Long name");
  await fillStorage(page);
  const mine = `# ${"mine ".repeat(40)}`;
  await replaceText(page, mine);
  await expect(page.getByRole("alert")).toContainText("Storage is full");
  await other.evaluate(() => {
    const key = "sca-playground:model:m0";
    localStorage[key] = localStorage[key]
      .replace("# Long name", "# B")
      .replace("r0", "r9");
  });
  await expect(page.getByRole("alert")).toContainText("not in storage");
  await button(other, /^Models/).click();
  await button(other, /^Delete xxx/).click();
  await expect.poll(() => storedTexts(page)).toEqual(["# B", mine]);
});
