// Working the Draw view as a user does.
import { button, expect, linkTo, settled, tab } from "./support.js";

export const board = (scope) =>
  scope.getByRole("application", { name: /drawing/i });
const exactly = (text) => new RegExp(`^${text.replace(/[[\]+]/g, "\\$&")}$`);
export const state = (scope, name) =>
  scope.locator(".viewport .node > text").filter({ hasText: exactly(name) });
export const label = (scope, text) =>
  board(scope)
    .locator(".label")
    .filter({ hasText: exactly(text) });
export const form = (scope) => scope.locator(".draw-form");
export const caption = (scope) => scope.locator(".draw .caption");

export async function openDrawing(page, text) {
  await page.goto(linkTo(text));
  await tab(page, "Draw").click();
  await expect(board(page).locator(".node").first()).toBeVisible();
}

export async function centreOf(locator) {
  await settled(locator);
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export async function dragTo(page, source, { x, y }) {
  const from = await centreOf(source);
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(x, y, { steps: 4 });
  await page.mouse.up();
}

export async function dragBy(page, source, right, down) {
  const { x, y } = await centreOf(source);
  await dragTo(page, source, { x: x + right, y: y + down });
}

export async function connect(page, from, to) {
  await state(page, from).hover();
  await dragTo(
    page,
    board(page).locator(".handle path"),
    await centreOf(state(page, to)),
  );
}

export async function fill(scope, fields) {
  for (const [name, value] of Object.entries(fields))
    await form(scope).getByLabel(name).fill(value);
  await form(scope).locator("[type=submit]").click();
}

/** Fills in the open form, and waits until the drawing shows the outcome. */
export async function answer(scope, fields) {
  await fill(scope, fields);
  await expect(form(scope)).toHaveCount(0);
}

export async function use(scope, tool, fields) {
  await button(scope, tool).click();
  await answer(scope, fields);
}

/** Of a text that is short enough for the editor to hold it all. */
export const textOf = async (scope) =>
  (await scope.locator(".cm-line").allTextContents()).join("\n");
export const expectText = (scope, text) =>
  expect.poll(() => textOf(scope)).toBe(text);
