// What the Export dialog downloads compiles with pdflatex, and fits a page.
import { pdflatex } from "../../scripts/lib/peers.mjs";
import { requireOnePage } from "../node/exports-tools.js";
import {
  button,
  downloaded,
  expect,
  graph,
  linkTo,
  read,
  test,
} from "./support.js";

test.skip(!pdflatex() && !process.env.REQUIRE_PEERS, "needs pdflatex");

const ring = (states) =>
  read("tests/faults/tikz-ring.sca").replace(
    "const N = 7",
    `const N = ${states - 1}`,
  );

async function openExports(page, text) {
  await page.goto(`./${linkTo(text)}`);
  await expect(graph(page).locator(".node").first()).toBeAttached();
  await button(page, "Export").click();
  return page.getByRole("dialog");
}

/** How many states the download has, once it has compiled. */
async function statesIn(page, trigger) {
  const text = String((await downloaded(page, trigger)).bytes);
  await requireOnePage(text);
  return text.match(/\\node\[local/g).length;
}

for (const states of [8, 40, 300])
  test(`TikZ has all of a ring of ${states}`, async ({ page }) => {
    const dialog = await openExports(page, ring(states));
    expect(await statesIn(page, button(dialog, "TikZ"))).toBe(states);
  });

test("past 300 states TikZ says what to do, and the drawn part still exports", async ({
  page,
}) => {
  const dialog = await openExports(page, ring(301));
  await button(dialog, "TikZ").click();
  await expect(dialog).toContainText("holds 300 states; export it as");
  expect(await statesIn(page, button(dialog, "As drawn"))).toBe(
    await graph(page).locator(".node").count(),
  );
});
