// What guards the library against a browser that clears it.
import {
  button,
  downloaded,
  expect,
  openDrone,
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
