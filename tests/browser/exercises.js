// What the tests of exercises share.
import { button, downloaded, expect, linkTo, region, tab } from "./support.js";

export const FERRY = `actions { sail, race, dock }
component Engine {
  threshold 4; initial cool
  cool -> cool: sail @ 1
  cool -> cool: race @ 3
  cool -> cool: dock
}
component Pilot { threshold 1; initial calm; loop sail, race, dock }
system Ferry = Engine * Pilot
`;

export const field = (scope, name) => scope.getByLabel(name, { exact: true });
export const status = (embed) => region(embed, "Exercise").getByRole("status");
export const goals = (embed) => embed.getByRole("list", { name: "Goals" });
export const tick = (page, group, name) =>
  page.getByRole("group", { name: group }).getByLabel(name, { exact: true });
export const embedded = (text, attributes = "") =>
  `<sca-playground ${attributes}><script type="text/sca">${text}</script></sca-playground>`;

export async function expectTicks(embed, ...labels) {
  const ticks = goals(embed).getByRole("img");
  await expect
    .poll(() => ticks.evaluateAll((all) => all.map((icon) => icon.ariaLabel)))
    .toEqual(labels);
}

export async function openBuilder(page, text, kind) {
  await page.goto(linkTo(text));
  await button(page, "Share").click();
  await tab(page, "Exercise").click();
  if (kind) await field(page, "Kind").selectOption(kind);
}

/** Waits until the preview shows the task, and returns what the builder gives out. */
export async function givenOut(page, task) {
  await field(page, "Task").fill(task);
  await expect(
    region(page.locator("iframe").contentFrame(), "Exercise"),
  ).toContainText(task);
  await expect(region(page, "What to give out")).toContainText(
    "A determined student can read",
  );
  const { bytes } = await downloaded(
    page,
    button(page, "Download the teacher's file"),
  );
  return {
    teacher: String(bytes),
    link: await field(page, "Link").inputValue(),
    iframe: await field(page, "Embed code").inputValue(),
    markdown: await field(page, "Markdown").inputValue(),
  };
}

export async function answer(embed, kind, text) {
  await field(embed, `Your ${kind}`).fill(text);
  await field(embed, `Your ${kind}`).press("Enter");
}

export const saved = async (page, embed) =>
  String((await downloaded(page, button(embed, "Save answer"))).bytes);
