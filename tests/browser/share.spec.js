import { randomBytes } from "node:crypto";
import {
  button,
  chip,
  currentText,
  downloaded,
  editor,
  expect,
  linkTo,
  openDrone,
  read,
  region,
  replaceText,
  settled,
  test,
} from "./support.js";

test("a link opens on what the sender saw", async ({
  page,
  context,
  browser,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await openDrone(page);
  await button(page, "Next step").click();
  await page.getByLabel("System or component").selectOption("Energy");
  await button(page, "Share").click();
  await settled(page);
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  expect(link.length).toBeLessThan(2000);
  expect(link).toMatch(/[a-z0-9]$/);
  await button(page, "Copy").first().click();
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);

  const receiver = await browser.newPage();
  await receiver.goto(link);
  await expect(region(receiver, "Runs")).toContainText("Step 2 of");
  await expect(receiver.getByLabel("System or component")).toHaveValue(
    "Energy",
  );
  expect(await currentText(receiver)).toBe(read("examples/drone.sca"));
  await receiver.close();
});

test("the link of format 1 opens", async ({ page }) => {
  await page.goto(read("tests/fixtures/link-1.txt").trim());
  await expect(chip(page, "no_wasted_moves fails")).toHaveAttribute(
    "aria-pressed",
    "true",
  );
  await expect(region(page, "Runs")).toContainText("Step 3 of");
  expect(await currentText(page)).toBe(
    read("tests/conformance/paper-drone.sca"),
  );
});

test("a link opens with what trackers add before and after its fragment", async ({
  page,
}) => {
  await page.goto(`./?utm_source=mail${linkTo("# shared")}&fbclid=IwAR0`);
  await expect(editor(page)).toHaveText("# shared");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a long link comes with a warning and the file", async ({ page }) => {
  const text = `# ${randomBytes(2000).toString("hex")}`;
  await page.goto(linkTo(text));
  await button(page, "Share").click();
  await expect(page.getByRole("alert")).toContainText("over 2,000 characters");
  expect(
    String((await downloaded(page, button(page, "Download the file"))).bytes),
  ).toBe(text);
});

test("a cut link says so", async ({ page }) => {
  await page.goto(linkTo(read("examples/antenna.sca")).slice(0, -20));
  await expect(page.getByRole("alert")).toContainText("cut short or damaged");
  await expect(page.getByRole("alert")).toContainText(
    "not the one from the link",
  );
});

test("a link pasted into an open tab overwrites nothing", async ({ page }) => {
  await openDrone(page);
  await replaceText(page, "# my work");
  await page.goto(`./${linkTo("# shared", { name: "The paper's drone" })}`);
  await expect(editor(page)).toHaveText("# shared");
  await replaceText(page, "# shared, edited");
  await page.reload();
  await expect(editor(page)).toHaveText("# shared, edited");
  await button(page, /^Models/).click();
  await button(page, "The paper's drone (my copy)").click();
  await expect(editor(page)).toHaveText("# my work");
});
