// The language reference.
import {
  appendText,
  button,
  chip,
  editor,
  expect,
  openDrone,
  read,
  region,
  settled,
  test,
} from "./support.js";

const reference = (page) => region(page, "Language reference");
const contents = (page) =>
  page.getByRole("navigation", { name: "Contents" }).getByRole("button");
const HEADINGS = read("docs/language.md")
  .match(/(?<=^###? ).*/gm)
  .map((heading) => heading.replaceAll("`", ""));

test.beforeEach(async ({ page }) => {
  await openDrone(page);
  await button(page, "Reference").click();
});

test("it opens beside the editor, which stays in use", async ({ page }) => {
  await settled(page);
  const [left, right] = [
    await region(page, "Editor").boundingBox(),
    await reference(page).boundingBox(),
  ];
  expect(right.x).toBeGreaterThanOrEqual(left.x + left.width);
  await appendText(page, "check more: Drone |= G F charge");
  await expect(editor(page)).toBeFocused();
  await expect(reference(page)).toBeVisible();
  await page.getByRole("searchbox").press("Escape");
  await expect(button(page, "Reference")).toBeFocused();
  await expect(chip(page, "more holds")).toBeVisible();
});

test("its contents lead to each section", async ({ page }) => {
  await expect(contents(page)).toHaveText(["Overview", ...HEADINGS]);
  const heading = page.getByRole("heading", { name: "Traces and blame" });
  await expect(heading).not.toBeInViewport();
  await contents(page).filter({ hasText: "Traces and blame" }).click();
  await expect(heading).toBeInViewport();
});

test("a search keeps the sections that have all its words, and marks those", async ({
  page,
}) => {
  const field = page.getByRole("searchbox");
  await expect(field).toBeFocused();
  await field.fill("FUZZY conjunction");
  await expect(contents(page)).toHaveText(["Preferences"]);
  await expect(reference(page).locator("mark").first()).toHaveText("fuzzy");
  await expect(reference(page).locator("mark").first()).toBeInViewport();
  await field.fill("F[0..3]");
  await expect(reference(page).locator("mark").first()).toHaveText("F[0..3]");
  await field.fill("<img zzz (");
  await expect(reference(page).getByRole("status")).toHaveText(
    "0 sections found",
  );
  await field.fill("");
  await expect(contents(page)).toHaveCount(HEADINGS.length + 1);
  await expect(reference(page).locator("mark")).toHaveCount(0);
});
