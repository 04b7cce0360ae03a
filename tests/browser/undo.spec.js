// Nothing changes that was not asked for, and every change can be undone.
import { slowEngine } from "./slow-engine.js";
import {
  appendText,
  button,
  chip,
  currentText,
  editor,
  expect,
  expectNow,
  linkTo,
  openDrone,
  read,
  settled,
  slider,
  tab,
  test,
} from "./support.js";

const DRONE = read("examples/drone.sca");
const energyAt = (threshold) =>
  DRONE.replace("threshold 10", `threshold ${threshold}`);
const bar = (page) => page.getByRole("banner");

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

test("Undo and Redo work by key wherever the focus is, but in another field", async ({
  page,
}) => {
  await openDrone(page);
  await expect(button(bar(page), "Undo")).toBeDisabled();
  await button(page, /^Repair/).click();
  await expect(chip(page, "no_wasted_moves holds")).toBeVisible();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(chip(page, "no_wasted_moves fails")).toBeVisible();
  await slider(page, "Camera").press("ControlOrMeta+Shift+z");
  await expect(chip(page, "no_wasted_moves holds")).toBeVisible();

  await tab(page, "Observed trace").click();
  const field = page.getByLabel("Actions that Drone performed");
  await field.pressSequentially("move2");
  await field.press("ControlOrMeta+z");
  await expect(field).not.toHaveValue("move2");
  expect(await currentText(page)).toBe(energyAt(4));
});

test("a slider's change and typing that overlap in time are both kept", async ({
  page,
}) => {
  const engine = await slowEngine(page);
  await openDrone(page);
  await engine.hold();
  await slider(page, "Energy").press("ArrowLeft");
  await slider(page, "Camera").press("ArrowRight");
  await editor(page).press("ControlOrMeta+Home");
  await page.keyboard.type("const");
  await engine.release();
  await expect(page.locator(".results > .error")).toBeVisible();
  await page.keyboard.type(" ONE = 1\n", { delay: 30 });
  await settled(page);
  expect(await currentText(page)).toBe(
    `const ONE = 1\n${energyAt(9).replace("threshold 1\n", "threshold 2\n")}`,
  );
});

test("a threshold that is typed wins over a slider's, and the page says so", async ({
  page,
}) => {
  const engine = await slowEngine(page);
  await openDrone(page);
  await engine.hold();
  await slider(page, "Energy").press("ArrowLeft");
  await editor(page).getByText("threshold 10").click();
  await page.keyboard.press("End");
  await page.keyboard.type("0");
  await engine.release();
  await expect(page.getByRole("alert")).toContainText("also typed");
  expect(await currentText(page)).toBe(energyAt(100));
});

test("a change that is not written yet is undone, and follows to no other model", async ({
  page,
}) => {
  const engine = await slowEngine(page);
  await openDrone(page);
  await appendText(page, "# mine");
  await settled(page);
  await engine.hold();
  await slider(page, "Energy").press("ArrowLeft");
  await page.keyboard.press("ControlOrMeta+z");
  await engine.release();
  await expect(slider(page, "Energy")).toHaveValue("10");
  expect(await currentText(page)).toBe(`${DRONE}# mine`);

  await engine.hold();
  await slider(page, "Energy").press("ArrowLeft");
  await page.evaluate(
    (hash) => {
      location.hash = hash;
    },
    linkTo(energyAt(12)),
  );
  await expectNow(editor(page)).toContainText("threshold 12");
  await engine.release();
  await settled(page);
  expect(await currentText(page)).toBe(energyAt(12));
});

test("a model that is typed key by key comes out as it was typed", async ({
  page,
}) => {
  const model = `actions { go, red }
component Lamp {
  initial on
  # a ( or a { in a comment
  on -> off: red
  for i in 0..1 {
    if (i > 0) { loop go }
  }
  off -> on: go # a } in a comment
}
check lit: Lamp |= G (red -> F go)`;
  await page.goto(linkTo("# empty\n"));
  await editor(page).press("ControlOrMeta+End");
  for (const line of model.split("\n")) {
    await page.keyboard.type(line.trim().slice(0, -1));
    // The typist lingers on the last key, so that a list of offers opens and takes keys.
    await page.keyboard.type(line.at(-1), { delay: 400 });
    await settled(page);
    await page.keyboard.press("Enter");
  }
  expect(await currentText(page)).toBe(`# empty\n${model}\n`);
});

test("an offer starts with what was typed", async ({ page }) => {
  await page.goto(linkTo("actions { redo } component C { initial s\n"));
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type("s -> red");
  await page.keyboard.press("Control+Space");
  await expect(page.getByRole("option", { name: "threshold" })).toHaveCount(0);
  await page.keyboard.type(": red");
  await expect(page.getByRole("option")).toHaveText([/^redo/]);
});

test("a double click does one thing", async ({ page }) => {
  await openDrone(page);
  await button(page, "Hide the editor").dblclick();
  await expect(editor(page)).toHaveCount(0);
  await button(page, /^Models/).dblclick();
  await expect(page.getByRole("dialog")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

test("a double click saves a simulation once, however soon the model is read", async ({
  page,
}) => {
  await page.goto(linkTo(DRONE, { panel: "simulator" }));
  await page
    .getByRole("list", { name: "Enabled actions" })
    .getByRole("button")
    .first()
    .click();
  await settled(page);
  await button(page, "Save as trace").hover();
  for (const clickCount of [1, 2]) {
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
    await settled(page);
  }
  expect((await currentText(page)).match(/^trace run/gm)).toHaveLength(1);
});

test("a slider stays under the pointer while the verdicts above it change", async ({
  page,
}) => {
  await page.setViewportSize({ width: 660, height: 900 });
  await slowEngine(page, 300);
  await openDrone(page);
  const energy = slider(page, "Energy");
  const box = await energy.boundingBox();
  const y = box.y + box.height / 2;
  await page.mouse.move(box.x + 0.6 * box.width, y);
  await page.mouse.down();
  for (const share of [0.3, 0.02, 0.9]) {
    await page.mouse.move(box.x + share * box.width, y);
    await settled(page);
    expect((await energy.boundingBox()).y).toBeCloseTo(box.y, 0);
  }
  await page.mouse.up();
});

test.describe("on a phone", () => {
  test.use({
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
  });

  test("a double tap on Repair repairs, and Undo is at hand", async ({
    page,
  }) => {
    await openDrone(page);
    const camera = await slider(page, "Camera").boundingBox();
    const repair = await centreOf(button(page, /^Repair/));
    await page.touchscreen.tap(...repair);
    await expectNow(button(page, /^Repair/)).toHaveCount(0);
    await page.touchscreen.tap(...repair);
    await settled(page);
    expect((await slider(page, "Camera").boundingBox()).y).toBe(camera.y);
    await button(bar(page), "Undo").tap();
    await expect(slider(page, "Energy")).toHaveValue("10");
    await expect(button(bar(page), "Undo")).toBeDisabled();
    await button(bar(page), "Redo").tap();
    await expect(chip(page, "no_wasted_moves holds")).toBeVisible();
  });
});
