// Embeds in a page of a second origin.
import { statSync } from "node:fs";
import { join } from "node:path";
import { frame, lastEvent, ROBOT, test } from "./host.js";
import {
  button,
  chip,
  dist,
  editor,
  expect,
  graph,
  openDrone,
  region,
  settled,
  slider,
} from "./support.js";

test("embed.js is small", () => {
  expect(statSync(join(dist, "embed.js")).size).toBeLessThan(10_000);
});

test("the Share dialog's frame works in a page without scripts", async ({
  page,
  host,
}) => {
  await openDrone(page);
  await button(page, "Share").click();
  await settled(page);
  await host(await page.getByLabel("Embed code").inputValue(), {
    scripts: false,
  });
  await expect(
    frame(page).getByRole("heading", { name: "Energy is to blame." }),
  ).toBeVisible();
  await expect(button(frame(page), "Reset")).toBeInViewport();
});

test("an embed fits its content, reports verdicts, resets, and opens in the playground", async ({
  page,
  host,
}) => {
  await host(`<sca-playground>${ROBOT}</sca-playground>`);
  const embed = frame(page);
  await expect(graph(embed).locator(".node")).toHaveCount(1);
  await expect
    .poll(() => lastEvent(page))
    .toEqual({
      checks: [
        {
          name: "unhurried",
          system: "Legs",
          verdict: "fails",
          expected: "holds",
        },
      ],
      keeps: [{ name: "stroll", admitted: true }],
      solved: false,
    });
  const slack = () =>
    embed
      .locator(".embed")
      .evaluate((root) => Math.abs(root.offsetHeight - innerHeight));
  await expect.poll(slack).toBeLessThan(2);
  await slider(embed, "Legs").fill("2");
  await expect(chip(embed, "unhurried holds")).toBeVisible();
  await expect.poll(slack).toBeLessThan(2);

  const [opened] = await Promise.all([
    page.context().waitForEvent("page"),
    embed.getByRole("link", { name: "Open in playground" }).click(),
  ]);
  await expect(editor(opened)).toContainText("threshold 2");
  await button(embed, "Reset").click();
  await expect(chip(embed, "unhurried fails")).toBeVisible();
  await expect(editor(embed).locator(".cm-line").first()).toHaveText(
    /^actions/,
    { useInnerText: true },
  );
});

test("attributes choose the file, selection, panels, access, theme and height", async ({
  page,
  host,
}) => {
  await host(
    '<sca-playground src="drone.sca" system="Camera" check="interface" panels="editor checks thresholds graph" readonly theme="dark" height="400"></sca-playground>',
  );
  const embed = frame(page);
  await expect(chip(embed, "interface holds")).toHaveAttribute(
    "aria-pressed",
    "true",
  );
  await expect(graph(embed).locator(".node")).toHaveCount(2);
  await expect(region(embed, "Runs")).toHaveCount(0);
  await expect(slider(embed, "Energy")).toBeDisabled();
  await editor(embed).press("x");
  await expect(editor(embed).locator(".cm-line").first()).toHaveText(
    /^# The crop/,
  );
  await expect(embed.locator("body")).toHaveCSS(
    "background-color",
    "rgb(29, 32, 39)",
  );
  await expect(page.locator("iframe")).toHaveCSS("height", "400px");
  await expect(button(embed, "Reset")).toBeInViewport();
  await button(embed, "Fit").click();
});

test("an author's mistakes are named", async ({ page, host }) => {
  await host(
    `<sca-playground src="missing.sca"></sca-playground><sca-playground panels="checks plot" check="nope">${ROBOT}</sca-playground>`,
  );
  await expect(frame(page).getByRole("alert")).toContainText(
    "missing.sca could not be loaded (status 404)",
  );
  await expect(frame(page, 1).getByRole("alert")).toHaveText([
    /no panel “plot”/,
    /no check “nope”/,
  ]);
});

test("an exercise locks the text, and is solved only while the kept trace survives", async ({
  page,
  host,
}) => {
  await host(`<sca-playground exercise>${ROBOT}</sca-playground>`);
  const [embed, goal] = [frame(page), frame(page).locator(".goal")];
  await expect(goal).toContainText("unhurried does not hold");
  await editor(embed).press("#");
  await slider(embed, "Legs").fill("0");
  await expect(goal).toContainText("stroll is no longer a behavior");
  await slider(embed, "Legs").fill("2");
  await expect(goal).toContainText("Solved.");
  await expect(editor(embed)).not.toContainText("#");
  await expect.poll(() => lastEvent(page)).toMatchObject({ solved: true });
});

test("ten embeds load as they come near, with storage blocked and untouched", async ({
  page,
  host,
}) => {
  await page.addInitScript(() => {
    window.storageUses = 0;
    for (const name of ["localStorage", "sessionStorage", "indexedDB"]) {
      Object.defineProperty(window, name, {
        get() {
          window.storageUses += 1;
          throw new DOMException("Access is denied", "SecurityError");
        },
      });
    }
  });
  await host(
    `<sca-playground panels="editor checks graph">${ROBOT}</sca-playground>`.repeat(
      10,
    ),
  );
  await expect(chip(frame(page), "unhurried fails")).toBeVisible();
  await expect(page.locator("iframe").last()).not.toHaveAttribute("src");
  for (let index = 0; index < 10; index += 1) {
    await page.locator("iframe").nth(index).scrollIntoViewIfNeeded();
    await expect(
      graph(frame(page, index)).locator(".node.current"),
    ).toHaveCount(1);
  }
  await editor(frame(page, 9)).press("#");
  await settled(page);
  expect(
    await frame(page, 9)
      .locator("body")
      .evaluate(() => window.storageUses),
  ).toBe(0);
  expect(await page.evaluate(() => events.length)).toBeGreaterThanOrEqual(10);
});

test("messages count only from the element's own frame", async ({
  page,
  host,
}) => {
  await host(
    `<sca-playground panels="checks">${ROBOT}</sca-playground>`.repeat(2),
  );
  await expect.poll(() => page.evaluate(() => events.length)).toBe(2);
  const heights = () =>
    page
      .locator("iframe")
      .evaluateAll((frames) => frames.map((frame) => frame.offsetHeight));
  await page.evaluate(() => {
    postMessage({ sca: "verdicts", verdicts: { solved: true } }, "*");
    postMessage({ sca: "height", height: 5 }, "*");
  });
  await frame(page, 1)
    .locator("body")
    .evaluate(() => parent.postMessage({ sca: "height", height: 1234 }, "*"));
  await expect.poll(async () => (await heights())[1]).toBe(1234);
  expect([5, 1234]).not.toContain((await heights())[0]);
  expect(await page.evaluate(() => events.length)).toBe(2);
});
