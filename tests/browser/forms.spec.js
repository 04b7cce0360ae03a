// The forms of the drawing and of the simulator.
import { answer, connect, form, label, openDrawing, state } from "./drawing.js";
import { PHONE, PROJECTOR } from "./figures.js";
import { frame, ROBOT, test } from "./host.js";
import { button, expect, settled, tab } from "./support.js";

const SQUARE = `actions { go }
component C {
  #@ a 0 0
  #@ b 200 0
  #@ c 0 130
  #@ d 200 130
  initial a
  a -> b: go; b -> d: go; d -> c: go
}`;

test.use({ viewport: PROJECTOR });

test("they work in a sandbox without allow-forms", async ({ page, host }) => {
  await host(
    `<sca-playground panels="editor,graph,simulator">${ROBOT}</sca-playground>`,
    { sandbox: "allow-scripts allow-same-origin" },
  );
  const embed = frame(frame(page));
  await embed.getByRole("combobox", { name: "Goal" }).fill("G F run");
  await button(embed, "Plan").click();
  await expect(embed.getByRole("status", { name: "Agent" })).toBeVisible();
  await tab(embed, "Draw").click();
  await button(embed, "Add state").click();
  await answer(embed, { Name: "resting" });
  await expect(state(embed, "resting")).toBeVisible();
  await button(embed, "Add transition").click();
  await form(embed).getByLabel("Action").fill("nap");
  await page.keyboard.press("Enter");
  await expect(label(embed, "nap")).toBeVisible();
});

test("the Enter that ends a composition submits nothing", async ({
  page,
  context,
}) => {
  await openDrawing(page, SQUARE);
  const session = await context.newCDPSession(page);
  const compose = async (field, text) => {
    await field.fill("");
    const end = { selectionStart: text.length, selectionEnd: text.length };
    await session.send("Input.imeSetComposition", { text, ...end });
    await page.keyboard.press("Enter");
    await session.send("Input.insertText", { text });
  };
  await button(page, "Add state").click();
  await compose(form(page).getByLabel("Name"), "家");
  await expect(form(page)).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(state(page, "家")).toBeVisible();

  await tab(page, "Simulator").click();
  const standing = page.getByRole("status", { name: "Agent" });
  await compose(page.getByRole("combobox", { name: "Goal" }), "go");
  await expect(standing).toHaveCount(0);
  await page.keyboard.press("Enter");
  await expect(standing).toBeVisible();
});

for (const [screen, size] of Object.entries({ PROJECTOR, PHONE }))
  test(`a form covers neither state that it connects, on a ${screen.toLowerCase()}`, async ({
    page,
  }) => {
    await page.setViewportSize(size);
    await openDrawing(page, SQUARE);
    const expectClear = async (...names) => {
      await settled(page);
      const over = await form(page).boundingBox();
      for (const name of names) {
        const box = await state(page, name).locator("..").boundingBox();
        const gaps = [
          box.x - over.x - over.width,
          over.x - box.x - box.width,
          box.y - over.y - over.height,
          over.y - box.y - box.height,
        ];
        expect(Math.max(...gaps), name).toBeGreaterThan(0);
        await expect(state(page, name)).toBeInViewport();
      }
    };
    for (const [from, to] of ["ac", "ad", "cb", "dd"]) {
      await connect(page, from, to);
      await expectClear(from, to);
      await form(page).getByLabel("To", { exact: true }).selectOption("a");
      await expectClear(from, "a");
      await button(page, "Cancel").click();
      await button(page, "Fit").click();
    }
  });
