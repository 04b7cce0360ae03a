// What guards the library against a browser that clears it.
import {
  exported,
  importFile,
  names,
  openWithStorage,
  storageWith,
  storedTexts,
} from "./library.js";
import {
  appendText,
  button,
  downloaded,
  editor,
  expect,
  openDrone,
  read,
  replaceText,
  test,
} from "./support.js";

for (const [isGranted, said] of [
  [true, "has agreed to keep them"],
  [false, "may also delete them"],
]) {
  test(`the first saved model asks for persistent storage, and the page says that the browser ${said}`, async ({
    page,
  }) => {
    await page.addInitScript((answer) => {
      window.requests = 0;
      navigator.storage.persist = async () => {
        window.requests += 1;
        return answer;
      };
    }, isGranted);
    await openDrone(page);
    expect(await page.evaluate(() => requests)).toBe(0);
    await replaceText(page, "# one");
    await replaceText(page, "# two");
    await expect(page.getByText("kept in this browser alone")).toBeVisible();
    expect(await page.evaluate(() => requests)).toBe(1);
    await button(page, /^Models/).click();
    await expect(page.getByText("after seven days")).toContainText(said);
  });
}

test("one click makes a backup, which brings the models back", async ({
  page,
}) => {
  await openDrone(page);
  await replaceText(page, "# my work");
  const { name, bytes } = await downloaded(page, button(page, "Back up"));
  await page.evaluate(() => localStorage.clear());
  await openDrone(page);
  await expect(button(page, "Back up")).toBeDisabled();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name, mimeType: "application/json", buffer: bytes });
  await button(page, /^Models/).click();
  await button(page, "The paper's drone (my copy)").click();
  await expect(page.locator(".cm-content")).toHaveText("# my work");
});

const modelsOf = async (page) => JSON.parse(await exported(page)).models;

/** A second browser, with a model that it has made itself, and the Models dialog open. */
async function otherBrowser(browser, baseURL, text) {
  const page = await browser.newPage({ baseURL, serviceWorkers: "block" });
  await openDrone(page);
  await replaceText(page, text);
  await button(page, /^Models/).click();
  return page;
}

for (const version of [1, 2]) {
  test(`the export of format ${version} imports whole and in order, and only once though a name clashes`, async ({
    page,
  }) => {
    const file = read(`tests/fixtures/library-${version}.json`);
    await openWithStorage(page, storageWith("Kept drone"));
    await button(page, /^Models/).click();
    await importFile(page, "all.json", file);
    await expect(page.getByText("Imported 2 models.")).toBeVisible();
    await importFile(page, "all.json", file);
    await expect(page.getByText("2 already here.")).toBeVisible();
    await expect(names(page)).toHaveText([
      "Kept drone 2",
      "Ébauche 🚁",
      "Kept drone",
    ]);
    const [drone, sketch] = JSON.parse(file).models;
    expect((await modelsOf(page)).slice(0, 2)).toMatchObject([
      { ...drone, name: "Kept drone 2" },
      sketch,
    ]);
  });
}

test("a library goes there and back with its dates, order and edits, and doubles nothing", async ({
  page,
  browser,
  baseURL,
}) => {
  const copy = "The paper's drone (my copy)";
  await openWithStorage(page, storageWith("A", copy, "B"));
  await button(page, /^Models/).click();
  const original = await exported(page);
  const other = await otherBrowser(browser, baseURL, "# theirs");
  await importFile(other, "all.json", original);
  await expect(names(other)).toHaveText([copy, "A", `${copy} 2`, "B"]);
  await importFile(page, "all.json", await exported(other));
  await expect(
    page.getByText("Imported 1 model. 3 already here."),
  ).toBeVisible();
  expect((await modelsOf(page)).slice(1)).toEqual(JSON.parse(original).models);

  await button(other, "A").click();
  await appendText(other, " edited");
  await button(other, /^Models/).click();
  await importFile(page, "all.json", await exported(other));
  await expect(
    page.getByText("Updated 1 model. 3 already here."),
  ).toBeVisible();
  await expect(page.locator(".cm-content")).toHaveText("# A edited");
  await other.close();

  await importFile(page, "old.json", original);
  await expect(
    page.getByText("1 already here, with later edits."),
  ).toBeVisible();
  await expect(names(page)).toHaveCount(4);
  await button(page, "Add the older versions").click();
  await button(page, "A (older)").click();
  await expect(editor(page)).toHaveText("# A");
});

test("the import of a wrong file says what is wrong, and changes nothing", async ({
  page,
}) => {
  const library = read("tests/fixtures/library-2.json");
  await openDrone(page);
  await button(page, /^Models/).click();
  for (const [name, contents, reason] of [
    ["package.json", '{"name":"x"}', "not a library export"],
    ["run.csv", "action\nmove", "not a library export"],
    ["empty.json", "", "It is empty"],
    ["cut.json", library.slice(0, 200), "cut short or damaged"],
    [
      "next.json",
      library.replace('"version": 2', '"version": 3'),
      "newer version",
    ],
    [
      "photo.png",
      Buffer.from("89504e470d0a1a0a0000000d", "hex"),
      "binary file",
    ],
    ["one.sca", "# one", "It is one model"],
  ]) {
    await importFile(page, name, contents);
    const alert = page.getByRole("alert");
    await expect(alert).toContainText(`“${name}” was not imported.`);
    await expect(alert).toContainText(reason);
    await expect(alert).toBeInViewport({ ratio: 1 });
  }
  expect(await storedTexts(page)).toEqual([]);
  await button(page, "Open it").click();
  await expect(names(page)).toHaveText(["one"]);
});
