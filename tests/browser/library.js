// For tests of the library: its storage, its dialog and its files.
import { button, downloaded } from "./support.js";

export const stored = (page) => page.evaluate(() => ({ ...localStorage }));

export const storedTexts = async (page) =>
  Object.entries(await stored(page))
    .filter(([key]) => key.includes(":model:"))
    .map(([, raw]) => JSON.parse(raw).text)
    .sort();

export const names = (page) =>
  page.getByRole("list", { name: "Your models" }).locator(".name");

export const pick = (page, name, contents) =>
  page.locator("input[type=file]").setInputFiles({
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(contents),
  });

export async function importFile(page, name, contents) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Import library").click(),
  ]);
  const buffer = Buffer.from(contents);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer });
}

export const exported = async (page) =>
  String((await downloaded(page, button(page, "Export library"))).bytes);

/** Storage with models of these names, the latest first. The text of each is its name as a comment. */
export const storageWith = (...models) =>
  Object.fromEntries(
    models.map((name, index) => [
      `sca-playground:model:m${index}`,
      JSON.stringify({
        version: 1,
        name,
        text: `# ${name}`,
        updated: 1.7e12 - index * 8.64e7,
        revision: `r${index}`,
        base: "",
      }),
    ]),
  );

export async function openWithStorage(page, contents) {
  await page.goto("licenses.txt");
  await page.evaluate(
    (contents) => Object.assign(localStorage, contents),
    contents,
  );
  await page.goto("./");
}

export const fillStorage = (page) =>
  page.evaluate(() => {
    for (let size = 1 << 22, index = 0; size >= 1; index += 1) {
      try {
        localStorage.setItem(`filler${index}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });

export const blockStorage = (page) =>
  page.addInitScript(() => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Access is denied", "SecurityError");
        },
      });
    }
  });

export const boxesOf = (locator) =>
  locator.evaluateAll((all) =>
    all.map((one) => one.getBoundingClientRect().toJSON()),
  );
