// What is typed in the panels outlasts a reload.
import {
  button,
  expect,
  linkTo,
  openDrone,
  openExample,
  read,
  region,
  tab,
  test,
} from "./support.js";

const history = (page) => page.getByRole("textbox", { name: /^Actions that/ });
const goal = (page) => page.getByLabel("Goal", { exact: true });
const TRACE = "move2, charge, charge";

test("an observed trace is kept for its model alone", async ({ page }) => {
  await openDrone(page);
  await tab(page, "Observed trace").click();
  await history(page).fill(TRACE);
  await page.reload();
  await expect(history(page)).toHaveValue(TRACE);
  await expect(region(page, "Diagnosis")).toBeVisible();

  await openExample(page, "Starter");
  await page.reload();
  await tab(page, "Observed trace").click();
  await expect(history(page)).toHaveValue("");
});

test("in a link's model, a goal is kept, and so is a trace that is out of sight", async ({
  page,
}) => {
  await page.goto(linkTo(read("examples/drone.sca"), { panel: "trace" }));
  await history(page).fill(TRACE);
  await tab(page, "Simulator").click();
  await goal(page).fill("G F charge");
  await button(page, "Plan").click();
  await page.reload();
  await expect(goal(page)).toHaveValue("G F charge");
  await tab(page, "Observed trace").click();
  await expect(history(page)).toHaveValue(TRACE);
});
