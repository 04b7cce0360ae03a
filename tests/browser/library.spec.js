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

const stored = (page) => page.evaluate(() => ({ ...localStorage }));
const storedTexts = async (page) =>
  Object.entries(await stored(page))
    .filter(([key]) => key.includes(":model:"))
    .map(([, raw]) => JSON.parse(raw).text)
    .sort();
const names = (page) =>
  page.getByRole("list", { name: "Your models" }).locator(".name");
const pick = (page, name, buffer) =>
  page
    .locator("input[type=file]")
    .setInputFiles({ name, mimeType: "text/plain", buffer });

async function openWithStorage(page, contents) {
  await page.goto("licenses.txt");
  await page.evaluate(
    (contents) => Object.assign(localStorage, contents),
    contents,
  );
  await page.goto("./");
}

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
  await expect(names(page)).toHaveText(["Rover copy", "Rover"]);
  await button(page, "Delete Rover").click();
  await expect(names(page)).toHaveText(["Rover copy"]);
  await button(page, "Undo").click();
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
  await page.evaluate(() => {
    for (let size = 1 << 22, index = 0; size >= 1; index += 1) {
      try {
        localStorage.setItem(`filler${index}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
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
  await page.addInitScript(() => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Access is denied", "SecurityError");
        },
      });
    }
  });
  await openDrone(page);
  await expect(page.getByRole("alert")).toContainText("blocks storage");
  await replaceText(page, "# in memory");
  await openExample(page, "Starter");
  await button(page, /^Models/).click();
  await button(page, "The paper's drone (my copy)").click();
  await expect(editor(page)).toHaveText("# in memory");
});

test("two tabs editing one model keep both texts", async ({
  page,
  context,
}) => {
  await openDrone(page);
  await replaceText(page, "# start");
  const other = await context.newPage();
  await other.goto("./");
  await expect(editor(other)).toHaveText("# start");
  await replaceText(page, "# one");
  await expect.poll(() => storedTexts(other)).toEqual(["# one"]);
  await replaceText(other, "# two");
  await expect(other.getByRole("alert")).toContainText("Both are kept");
  await appendText(page, "!");
  await appendText(other, "?");
  await expect.poll(() => storedTexts(page)).toEqual(["# one!", "# two?"]);
});

test("a save that another tab overwrote at the same moment is made again", async ({
  page,
  context,
}) => {
  await openDrone(page);
  await replaceText(page, "# mine");
  const other = await context.newPage();
  await other.goto("licenses.txt");
  await other.evaluate(() => {
    const key = Object.keys(localStorage).find((key) =>
      key.includes(":model:"),
    );
    localStorage[key] = JSON.stringify({
      ...JSON.parse(localStorage[key]),
      text: "# theirs",
      revision: "raced",
    });
  });
  await expect.poll(() => storedTexts(page)).toEqual(["# mine", "# theirs"]);
});
