import {
  blockStorage,
  boxesOf,
  fillStorage,
  importFile,
  names,
  openWithStorage,
  pick,
  storageWith,
  stored,
  storedTexts,
} from "./library.js";
import {
  appendText,
  button,
  currentText,
  downloaded,
  editor,
  expect,
  openDrone,
  openExample,
  read,
  replaceText,
  test,
} from "./support.js";

test("editing an example makes a copy that survives a reload", async ({
  page,
}) => {
  await openDrone(page);
  expect(await storedTexts(page)).toEqual([]);
  await replaceText(page, "# mine");
  await expect(page.getByText("You are editing your own copy")).toBeVisible();
  await page.reload();
  await expect(editor(page)).toHaveText("# mine");
  await openExample(page, "The paper's drone");
  await expect(editor(page)).toContainText("The crop drone");
  expect(await storedTexts(page)).toEqual(["# mine"]);
});

test("new, rename, duplicate, and delete with undo", async ({ page }) => {
  await openDrone(page);
  await button(page, /^Models/).click();
  await button(page, "New model").click();
  await replaceText(page, "# first");
  await button(page, /^Models/).click();
  await button(page, "Rename Untitled").click();
  await page.getByRole("textbox", { name: "Name" }).fill("Rover");
  await page.keyboard.press("Enter");
  await button(page, "Duplicate Rover").click();
  await expect(names(page)).toHaveText(["Rover", "Rover copy"]);
  await button(page, "Delete Rover").click();
  await expect(names(page)).toHaveText(["Rover copy"]);
  await button(page.getByRole("dialog"), "Undo").click();
  await page.reload();
  await expect(button(page, "Models: Rover")).toBeVisible();
  expect(await storedTexts(page)).toEqual(["# first", "# first"]);
});

test("files open by picker and by dropping, and download", async ({ page }) => {
  await openDrone(page);
  await pick(page, "picked.sca", Buffer.from("# picked é\n"));
  await expect(button(page, "Models: picked")).toBeVisible();
  expect(await downloaded(page, button(page, "Download"))).toEqual({
    name: "picked.sca",
    bytes: Buffer.from("# picked é\n"),
  });
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["# dropped"], "dropped.sca"));
    return transfer;
  });
  await editor(page).dispatchEvent("drop", { dataTransfer });
  await expect(editor(page)).toHaveText("# dropped");
  expect(await storedTexts(page)).toEqual(["# dropped", "# picked é\n"]);
});

test("a file opens alike however it was saved, and a binary one is refused", async ({
  page,
}) => {
  await openDrone(page);
  const text = "# café\nactions { déjà }\n";
  const files = {
    marked: Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    wide: Buffer.from(`\ufeff${text}`, "utf16le"),
    legacy: Buffer.from(text.replaceAll("\n", "\r"), "latin1"),
  };
  for (const [name, bytes] of Object.entries(files)) {
    await pick(page, `${name}.sca`, bytes);
    await expect(button(page, `Models: ${name}`)).toBeVisible();
    expect(await currentText(page)).toBe(text);
  }
  await pick(page, "photo.sca", Buffer.from("89504e470d0a1a0a0000000d", "hex"));
  await expect(page.getByRole("alert")).toHaveText(
    /“photo.sca” was not opened. This is a binary file/,
  );
  expect(await currentText(page)).toBe(text);
});

test("the storage of format 1 opens whole, and moves by export and import", async ({
  page,
}) => {
  await openWithStorage(
    page,
    JSON.parse(read("tests/fixtures/storage-1.json")),
  );
  await expect(button(page, "Models: Kept drone")).toBeVisible();
  expect(await currentText(page)).toBe(
    read("tests/conformance/paper-drone.sca"),
  );
  const texts = await storedTexts(page);
  await button(page, /^Models/).click();
  await expect(names(page)).toHaveText(["Kept drone", "Ébauche 🚁"]);
  const { name, bytes } = await downloaded(
    page,
    button(page, "Export library"),
  );

  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await pick(page, name, bytes);
  await expect(page.getByText("Imported 2 models.")).toBeVisible();
  await pick(page, name, bytes);
  await expect(page.getByText("2 already here.")).toBeVisible();
  await pick(page, name, bytes.subarray(0, 200));
  await expect(page.getByRole("alert")).toContainText("damaged");
  expect(await storedTexts(page)).toEqual(texts);
});

test("damaged and newer records are left untouched, and the rest open", async ({
  page,
}) => {
  const odd = {
    "sca-playground:model:cut": '{"version":1,"name":"Cu',
    "sca-playground:model:next": '{"version":2,"body":"x"}',
  };
  await openWithStorage(page, {
    ...JSON.parse(read("tests/fixtures/storage-1.json")),
    ...odd,
    "sca-playground:open": "next",
  });
  await expect(page.getByRole("alert")).toContainText(
    "2 saved models could not be read",
  );
  await appendText(page, "# more");
  await button(page, /^Models/).click();
  await expect(names(page)).toHaveCount(4);
  await expect(
    page.getByText("A model saved by a newer version"),
  ).toBeVisible();
  expect(await stored(page)).toMatchObject(odd);
});

test("with storage full the text is kept, and saved once there is room", async ({
  page,
}) => {
  await openDrone(page);
  await pick(page, "big.sca", Buffer.from(`#${"x".repeat(5000)}`));
  await expect(button(page, "Models: big")).toBeVisible();
  await openExample(page, "Starter");
  await fillStorage(page);
  await replaceText(page, "# precious");
  await expect(page.getByRole("alert")).toContainText("Storage is full");
  expect(
    String(
      (await downloaded(page, button(page, "Download all my models"))).bytes,
    ),
  ).toContain("# precious");
  await openExample(page, "Antenna");
  await button(page, /^Models/).click();
  await button(page, "Delete big").click();
  await expect(page.getByText("Storage is full")).toHaveCount(0);
  expect(await storedTexts(page)).toEqual(["# precious"]);
});

test("with storage blocked the library works in memory", async ({ page }) => {
  await blockStorage(page);
  await openDrone(page);
  await expect(page.getByRole("alert")).toContainText("blocks storage");
  await replaceText(page, "# in memory");
  await openExample(page, "Starter");
  await button(page, /^Models/).click();
  await button(page, "The paper's drone (my copy)").click();
  await expect(editor(page)).toHaveText("# in memory");
});

for (const fault of ["full", "blocked"]) {
  test(`with storage ${fault}, nothing says that a model is imported, kept or saved`, async ({
    page,
  }) => {
    if (fault === "blocked") await blockStorage(page);
    await openDrone(page);
    if (fault === "full") await fillStorage(page);
    const claim = /Imported|Updated|already here|(is|are) kept|Saved in/;
    await replaceText(page, "# precious");
    await expect(button(page, /^Models/)).toContainText("Not saved");
    await expect(page.locator("body")).not.toContainText(claim);
    await button(page, /^Models/).click();
    for (const _ of ["first", "again"]) {
      await importFile(page, "all.json", read("tests/fixtures/library-2.json"));
      await expect(page.getByRole("alert")).toContainText(
        "2 models will be gone when this tab closes",
      );
      await expect(page.locator("body")).not.toContainText(claim);
      await expect(page.getByText("not saved", { exact: true })).toHaveCount(3);
    }
  });
}

test("a double click on Delete deletes one model, with Undo on screen and every row in its place", async ({
  page,
}) => {
  const all = Array.from({ length: 40 }, (_, index) => `Model ${index}`);
  await openWithStorage(page, storageWith(...all));
  await button(page, /^Models/).click();
  const rows = page.locator(".library li");
  for (const name of ["Model 0", "Model 30", "Model 39"]) {
    await button(page, `Delete ${name}`).hover();
    const before = await boxesOf(rows);
    await button(page, `Delete ${name}`).dblclick({ delay: 40 });
    await expect(names(page)).toHaveText(all.filter((one) => one !== name));
    expect(await boxesOf(rows)).toEqual(before);
    const undo = button(page.getByRole("dialog"), "Undo");
    await expect(undo).toBeInViewport({ ratio: 1 });
    await undo.click();
    await expect(names(page)).toHaveText(all);
    expect(await boxesOf(rows)).toEqual(before);
  }
});

test("a double click on Duplicate, Undo or Dismiss acts once, and moves nothing under the pointer", async ({
  page,
}) => {
  await page.setViewportSize({ width: 1440, height: 1600 });
  await openWithStorage(page, storageWith("A", "B", "C"));
  const dialog = page.getByRole("dialog");
  await button(page, /^Models/).click();
  const before = await button(page, "Duplicate B").boundingBox();
  await button(page, "Duplicate B").dblclick({ delay: 40 });
  await expect(names(page)).toHaveText(["A", "B", "B copy", "C"]);
  expect(await button(page, "Duplicate B").boundingBox()).toEqual(before);
  for (const name of ["A", "B", "C"])
    await button(page, `Delete ${name}`).click();
  await button(dialog, "Undo").dblclick({ delay: 40 });
  await expect(names(page)).toHaveText(["B copy", "C"]);
  await button(dialog, "Dismiss").dblclick({ delay: 40 });
  await button(dialog, "Undo").click();
  await expect(names(page)).toHaveText(["A", "B copy", "C"]);
});

test("a damaged record can be deleted, and brought back", async ({ page }) => {
  const damaged = { "sca-playground:model:cut": '{"version":1,"name":"Cu' };
  await openWithStorage(page, damaged);
  await button(page, /^Models/).click();
  await button(page, "Delete a damaged record").click();
  await expect.poll(() => stored(page)).toEqual({});
  await button(page.getByRole("dialog"), "Undo").click();
  await expect.poll(() => stored(page)).toEqual(damaged);
  await button(page, "Delete a damaged record").click();
  await page.reload();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("Rename refuses a taken name", async ({ page }) => {
  await openWithStorage(page, storageWith("A", "B"));
  await button(page, /^Models/).click();
  await button(page, "Rename A").click();
  const field = page.getByRole("textbox", { name: "Name" });
  await field.fill(" B ");
  await field.press("Enter");
  await expect(page.getByRole("alert")).toHaveText("That name is taken.");
  await expect(field).toBeFocused();
  await field.press("Tab");
  await expect(page.getByText("Not renamed")).toBeVisible();
  await expect(names(page)).toHaveText(["A", "B"]);
});

test("Rename goes on after the Enter or Escape of an input method", async ({
  page,
  context,
}) => {
  await openWithStorage(page, storageWith("A"));
  await button(page, /^Models/).click();
  await button(page, "Rename A").click();
  const field = page.getByRole("textbox", { name: "Name" });
  const input = await context.newCDPSession(page);
  await input.send("Input.imeSetComposition", {
    text: "にほん",
    selectionStart: 3,
    selectionEnd: 3,
  });
  for (const key of ["Escape", "Enter"])
    await input.send("Input.dispatchKeyEvent", {
      type: "rawKeyDown",
      key,
      windowsVirtualKeyCode: 229,
    });
  await input.send("Input.insertText", { text: "日本" });
  await expect(field).toBeFocused();
  await page.keyboard.type(" 2");
  await page.keyboard.press("Enter");
  await expect(names(page)).toHaveText(["日本 2"]);
});

test("a new visit opens the model edited last, and a reload what the tab had", async ({
  page,
  context,
}) => {
  await openWithStorage(page, storageWith("A", "B", "C"));
  const open = async (name) => {
    await button(page, /^Models/).click();
    await button(page, name).click();
  };
  await open("B");
  await appendText(page, " edited");
  await open("C");
  await page.reload();
  await expect(editor(page)).toHaveText("# C");
  await openExample(page, "Starter");
  await page.reload();
  await expect(button(page, "Models: Starter")).toBeVisible();
  const later = await context.newPage();
  await later.goto("./");
  await expect(editor(later)).toHaveText("# B edited");
});
