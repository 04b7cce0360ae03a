// The examples' gallery.
import {
  button,
  currentText,
  EXAMPLES,
  expect,
  expectAccessible,
  openDrone,
  test,
} from "./support.js";

test("the gallery has every example once, under what it teaches", async ({
  page,
}) => {
  await openDrone(page);
  await button(page, /^Models/).click();
  const gallery = page.getByRole("list", { name: "Examples" });
  await expect(gallery.getByRole("heading")).toHaveCount(5);
  await expect(
    gallery.getByRole("list", { name: "Many components" }).locator("strong"),
  ).toHaveText(["Philosophers", "Patrol team", "Swarm"]);
  await expect(gallery.getByRole("button")).toHaveCount(EXAMPLES.length);
  await expectAccessible(page);

  const opened = [];
  for (const index of EXAMPLES.keys()) {
    await gallery.getByRole("button").nth(index).click();
    opened.push(await currentText(page));
    await button(page, /^Models/).click();
  }
  expect(opened.sort()).toEqual(EXAMPLES.map(({ text }) => text).sort());
});
