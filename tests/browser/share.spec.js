import { randomBytes } from "node:crypto";
import { blockStorage, storedTexts } from "./library.js";
import {
  appendText,
  button,
  chip,
  currentText,
  downloaded,
  editor,
  expect,
  linkTo,
  openDrone,
  openExample,
  read,
  region,
  replaceText,
  settled,
  tab,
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

/** Opens the page's link in another browser, which must show the same picture and panel. */
async function expectLinkToShowTheSame(page, browser) {
  const shown = async (page) => {
    await settled(page);
    return page.locator(".picture, .details").evaluateAll((parts) =>
      parts.map((part) => ({
        text: part.textContent,
        tab: part.querySelector("[aria-selected=true]").textContent,
        fields: Array.from(
          part.querySelectorAll("input, select, textarea"),
          ({ value, checked }) => [value, checked],
        ),
      })),
    );
  };
  const sent = await shown(page);
  await button(page, "Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await button(page, "Close").click();
  const receiver = await browser.newPage({
    viewport: page.viewportSize(),
    serviceWorkers: "block",
  });
  await receiver.goto(link);
  await expect.poll(() => shown(receiver)).toEqual(sent);
  await receiver.close();
}

test("a link opens on the table, with each panel as it was", async ({
  page,
  browser,
}) => {
  await openDrone(page);
  await tab(page, "Table").click();
  await page.getByLabel("Only allowed").check();
  await button(page, "Explain").click();
  await expectLinkToShowTheSame(page, browser);
  await tab(page, "Sweep").click();
  await expectLinkToShowTheSame(page, browser);
  await tab(page, "Observed trace").click();
  await region(page, "Runs").getByRole("textbox").fill("move2, charge, charge");
  await button(page, "Next step").click();
  await expectLinkToShowTheSame(page, browser);
});

test("a link opens on a simulation, with a step whose action was blocked later", async ({
  page,
  browser,
}) => {
  await page.goto(read("tests/fixtures/link-1-view.txt").trim());
  await expect(tab(page, "Table")).toHaveAttribute("aria-selected", "true");
  await expect(page.getByLabel("Goal")).toHaveValue("G F charge");
  await expect(page.locator(".timeline")).toContainText("move2");
  await button(page, "Step").click();
  await expectLinkToShowTheSame(page, browser);
});

test("a link opens on the map's axes", async ({ page, browser }) => {
  await openDrone(page);
  await openExample(page, "Patrol robot");
  await page.locator(".map select").first().selectOption({ index: 1 });
  await expectLinkToShowTheSame(page, browser);
});

test("a log that is too long for a link is left out, and the dialog says so", async ({
  page,
}) => {
  await openDrone(page);
  await tab(page, "Observed trace").click();
  await region(page, "Runs")
    .getByRole("textbox")
    .fill("snapshot1, move2, charge, charge, charge, ".repeat(1300));
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("too long for a link");
});

test("an embed does not open on a panel that it leaves out", async ({
  page,
}) => {
  const link = linkTo(read("examples/drone.sca"), { panel: "sweep" });
  await page.goto(`embed.html?panels=counterexample,trace${link}`);
  await expect(tab(page, "Counterexample")).toHaveAttribute(
    "aria-selected",
    "true",
  );
});

test("a pasted link is not hidden behind the reference", async ({ page }) => {
  await openDrone(page);
  await button(page, "Reference").click();
  await page.goto(
    `./${linkTo(read("examples/drone.sca"), { panel: "sweep" })}`,
  );
  await expect(region(page, "Sweep of no_wasted_moves")).toBeVisible();
});

test("Back and Forward go between a link and what was open", async ({
  page,
}) => {
  await openDrone(page);
  await replaceText(page, "# mine");
  await page.goto(`./${linkTo("# shared")}`);
  await expect(editor(page)).toHaveText("# shared");
  await page.goBack();
  await expect(editor(page)).toHaveText("# mine");
  await page.goForward();
  await expect(editor(page)).toHaveText("# shared");
  await openExample(page, "Starter");
  await page.goBack();
  await appendText(page, " and edited");
  await page.goBack();
  await expect(editor(page)).toHaveText("# mine");
  await page.goForward();
  await expect(editor(page)).toHaveText("# shared and edited");
});

test("a shared model is marked as such, until one keeps a copy", async ({
  page,
}) => {
  await page.goto(linkTo("# shared"));
  await expect(button(page, "Models: Test")).toHaveAccessibleDescription(
    "Shared",
  );
  expect(await storedTexts(page)).toEqual([]);
  await button(page, "Keep a copy").click();
  await page.reload();
  await expect(button(page, /^Models/)).toHaveText("Test (my copy)");
  expect(await storedTexts(page)).toEqual(["# shared"]);
});

test("a link that asks to be kept is stored at once, and only once", async ({
  page,
  context,
}) => {
  await page.goto(linkTo("# answer", { keep: true }));
  await expect.poll(() => storedTexts(page)).toEqual(["# answer"]);
  await appendText(page, " and more");
  const again = await context.newPage();
  await again.goto(linkTo("# answer", { keep: true, view: "table" }));
  await expect(editor(again)).toHaveText("# answer and more");
  await button(again, "Show the original").click();
  await expect(editor(again)).toHaveText("# answer");
  expect(await storedTexts(page)).toEqual(["# answer and more"]);
});

test("a link that could not be stored is still there after a reload", async ({
  page,
}) => {
  await blockStorage(page);
  page.on("dialog", (question) => question.accept());
  await page.goto(linkTo("# answer", { keep: true }));
  await expect(button(page, /^Models/)).toContainText("Not saved");
  await page.reload();
  await expect(editor(page)).toHaveText("# answer");
});

test("a fragment such as #top is no link", async ({ page }) => {
  await page.goto("./#top");
  await replaceText(page, "# mine");
  await page.goto("./#scale");
  await expect(editor(page)).toHaveText("# mine");
  await expect(page.getByRole("alert")).toHaveCount(0);
});
