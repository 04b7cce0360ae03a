// What is exported is what was shown, and a download that fails says so.
import { pdflatex } from "../../scripts/lib/peers.mjs";
import { requireOnePage } from "../node/exports-tools.js";
import { PROJECTOR } from "./figures.js";
import { frame, ROBOT, test } from "./host.js";
import {
  button,
  downloaded,
  expect,
  graph,
  linkTo,
  openDrone,
  read,
  settled,
  slider,
  tab,
  warehouseAt,
} from "./support.js";

const saved = async (page, name) => {
  await settled(page);
  return String((await downloaded(page, button(page, name))).bytes);
};

/** The files of these formats. TikZ is compiled, where that can be done. */
async function exported(page, ...formats) {
  await settled(page);
  await button(page, "Export").click();
  const files = [];
  for (const format of formats) files.push(await saved(page, format));
  await page.keyboard.press("Escape");
  for (const file of files)
    if (file.includes("tikzpicture") && pdflatex()) await requireOnePage(file);
  return files;
}

test.use({ viewport: PROJECTOR });

test("DOT and TikZ have every transition of a component, as written or unfolded", async ({
  page,
}) => {
  await page.goto(linkTo(read("tests/faults/export-drops.sca")));
  for (const file of await exported(page, "DOT", "TikZ"))
    expect(file).toMatch(/up @ 2 when n.*rest/s);
  await button(page, "Unfold").click();
  for (const file of await exported(page, "DOT", "TikZ"))
    expect(file.match(/up, 2/g)).toHaveLength(3);
  await page.getByLabel("Only allowed").check();
  for (const file of await exported(page, "DOT", "TikZ"))
    expect(file).not.toMatch(/up, 2|n=1/);
});

test("a drawing is exported with the states that cannot be reached", async ({
  page,
}) => {
  await page.goto(
    linkTo(
      "actions { a, back } component C { initial s; s -> s: a; island -> s: back }",
    ),
  );
  await tab(page, "Draw").click();
  for (const file of await exported(page, "DOT", "TikZ"))
    expect(file).toMatch(/island.*back/s);
});

test("As drawn exports the part of a swarm that is on screen", async ({
  page,
}) => {
  await page.goto(linkTo(read("examples/swarm.sca")));
  await tab(page, "Graph").click();
  const [tikz] = await exported(page, "As drawn");
  expect(tikz.match(/\\node\[local/g)).toHaveLength(
    await graph(page).locator(".node").count(),
  );
  expect(tikz.match(/\\node\[on edge/g)).toHaveLength(
    await graph(page).locator(".edge:not(.initial-arrow)").count(),
  );
});

test("every view of a system or a check has its Export", async ({ page }) => {
  await page.goto(linkTo(warehouseAt(1), { check: "never_flat" }));
  for (const [view, wanted] of [
    ["Map", /digraph "Robot".*level=5/s],
    ["Table", /digraph "Robot".*dashed/s],
    ["Büchi automaton", /digraph "never_flat".*●/s],
    ["Components", /"Floor".*"Battery".*"Gripper".*north when y < 2/s],
  ]) {
    await tab(page, view).click();
    expect((await exported(page, "DOT"))[0]).toMatch(wanted);
  }
  const all = /Floor.*Battery.*Gripper/s;
  expect((await exported(page, "TikZ"))[0]).toMatch(all);
  expect(await saved(page, "Download SVG")).toMatch(all);
});

test("a check's automaton is exported, also where a system has its name", async ({
  page,
}) => {
  await page.goto(
    linkTo(
      "actions { a, b } component C { initial s; loop a } check C: C |= G F a",
    ),
  );
  await tab(page, "Büchi automaton").click();
  expect((await exported(page, "DOT"))[0]).toContain("● !a");
});

test("a saved map has its key", async ({ page }) => {
  await page.goto(linkTo(warehouseAt(2), { check: "can_get_home" }));
  const entries = page.getByRole("list", { name: "Key" }).getByRole("listitem");
  await expect(entries.first()).toContainText("stranded in");
  const svg = await saved(page, "Download SVG");
  for (const text of await entries.allTextContents())
    expect(svg).toContain(`>${text}<`);
});

test("a PNG of a huge picture stays within what a canvas holds, and says so", async ({
  page,
}) => {
  await page.goto(
    linkTo(
      "actions { a } component C {\n#@ s 0 0\n#@ t 6000 6000\ninitial s; s -> t: a }",
    ),
  );
  await settled(page);
  const { bytes } = await downloaded(page, button(page, "Download PNG"));
  const pixels = bytes.readUInt32BE(16) * bytes.readUInt32BE(20);
  expect(pixels).toBeLessThanOrEqual(16_000_000);
  expect(pixels).toBeGreaterThan(15_000_000);
  await expect(page.getByText(/C\.png has 6\d% of its size/)).toBeVisible();
});

test("a download that fails says so, also over a dialog", async ({ page }) => {
  await openDrone(page);
  await slider(page, "Energy").fill("9");
  await settled(page);
  await page.evaluate(() => {
    HTMLCanvasElement.prototype.toBlob = (done) => done(null);
  });
  await button(page, "Download PNG").click();
  const alert = page.getByRole("alert").filter({ hasText: "not be saved" });
  await expect(alert).toContainText(/^Drone\.png.*Save it as SVG/);
  await page.evaluate(() => {
    URL.createObjectURL = () => {
      throw new Error("Out of memory.");
    };
  });
  await button(page, "Export").click();
  await button(page, "DOT").click();
  await expect(alert).toContainText("Drone.dot could not be saved. Out of");
  await expect(alert).toBeInViewport({ ratio: 1 });
  await button(alert, "Dismiss").click();
  await expect(alert).toHaveCount(0);
});

test("only a sandboxed embed warns that a download may be dropped", async ({
  page,
  host,
}) => {
  const element = `<sca-playground>${ROBOT}</sca-playground>`;
  const warning = (embed) => embed.getByText(/allow-downloads/);
  await host(element);
  await downloaded(page, button(frame(page), "Download SVG"));
  await expect(warning(frame(page))).toHaveCount(0);
  await host(element, { sandbox: "allow-scripts allow-same-origin" });
  await button(frame(frame(page)), "Download SVG").click();
  await expect(warning(frame(frame(page)))).toBeVisible();
});
