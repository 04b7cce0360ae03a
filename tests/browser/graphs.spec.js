import {
  appendText,
  button,
  downloaded,
  expect,
  expectAccessible,
  graph,
  linkTo,
  openDrone,
  openExample,
  read,
  region,
  settled,
  slider,
  tab,
  test,
} from "./support.js";

async function transform(page) {
  await settled(page);
  return graph(page).locator("> g").getAttribute("transform");
}

test("a component is drawn with parallel edges merged", async ({ page }) => {
  await openDrone(page);
  await page.getByLabel("System or component").selectOption("Camera");
  await expect(graph(page).locator(".node > text")).toHaveText(["N", "Y"]);
  await expect(
    graph(page).locator(".edge", { hasText: "move, 2" }).locator(".label"),
  ).toHaveText(["move, 2", "pass, 1"]);
});

test("pan, zoom and fit work, and an edit does not move the view", async ({
  page,
}) => {
  await openDrone(page);
  const fitted = await transform(page);
  await button(page, "Zoom in").click();
  const zoomed = await transform(page);
  await graph(page).dragTo(graph(page), {
    sourcePosition: { x: 20, y: 20 },
    targetPosition: { x: 90, y: 60 },
  });
  const moved = await transform(page);
  expect(new Set([fitted, zoomed, moved]).size).toBe(3);
  await button(page, "Fit").click();
  expect(await transform(page)).toBe(fitted);

  await button(page, "Zoom out").click();
  const chosen = await transform(page);
  await page.getByText("const FULL = 4").click();
  await page.keyboard.press("End");
  await page.keyboard.insertText(" + 1");
  await expect(graph(page).locator(".node")).toHaveCount(12);
  expect(await transform(page)).toBe(chosen);
});

test("a strict threshold dashes, fades, marks deadlocks, and can hide", async ({
  page,
}) => {
  await openDrone(page);
  await slider(page, "Energy").fill("1");
  await expect(graph(page).locator(".edge.forbidden")).toHaveCount(6);
  await expect(graph(page).locator(".edge.forbidden .line").first()).toHaveCSS(
    "stroke-dasharray",
    "5px, 4px",
  );
  await expect(graph(page).locator(".node.cut-off")).toHaveCount(7);
  await expect(graph(page).locator(".node.deadlock .badge")).toHaveText(
    "deadlock",
  );
  await page.getByLabel("Only allowed").check();
  await expect(graph(page).locator(".node:visible")).toHaveCount(3);
  await expect(graph(page).locator(".label:visible")).toHaveCount(2);
});

test("a transition shows its parts, and leads to their lines", async ({
  page,
}) => {
  await openDrone(page);
  await graph(page).locator(".label.current").click();
  const detail = region(page, "Selected transition");
  await expect(detail).toContainText("q[4] → q[2]: discharge2 @ 5");
  await expect(detail).toContainText(
    "5 + 2 = 7, which meets the threshold of 11",
  );
  await button(detail.getByRole("row", { name: "Camera" }), /line/).click();
  await expect
    .poll(() => page.evaluate(() => String(getSelection())))
    .toBe("N -> N: move @ 2");
});

test("a large system is drawn in part, and expands", async ({ page }) => {
  await page.goto(
    linkTo(read("benches/models/survey.sca").replace(/check main.*/, "")),
  );
  await tab(page, "Graph").click();
  await expect(
    page.getByText(/Too large to draw whole.*around the initial state/),
  ).toBeVisible();
  await expect(graph(page).locator(".node")).toHaveCount(8);
  await graph(page).locator(".node.expandable").last().click();
  await expect
    .poll(() => graph(page).locator(".node").count())
    .toBeGreaterThan(8);
  await appendText(page, "check c: Main |= G !snapshot");
  await expect(page.getByText(/around the run/)).toBeVisible();
  await expect(
    graph(page).locator(".label.on-run", { hasText: "snapshot" }).first(),
  ).toBeVisible();
});

test("the actions view has the capture order and the composition table", async ({
  page,
}) => {
  await openDrone(page);
  await tab(page, "Actions").click();
  await expect(graph(page)).toHaveAccessibleName(
    /move2 captures move,.*charge captures pass/,
  );
  await expect(graph(page).locator(".edge")).toHaveCount(5);
  const row = region(page, "Composition table").getByRole("row", {
    name: /^move /,
  });
  await expect(row.getByRole("cell")).toHaveText([
    "–",
    "–",
    "move2",
    "move",
    "–",
    "–",
    "move2",
    "–",
  ]);
  await openExample(page, "Antenna");
  await tab(page, "Actions").click();
  await page.getByLabel("Group").selectOption({ index: 2 });
  await expect(graph(page)).toHaveAccessibleName(/transfer captures obtain/);
});

test("a check's Büchi automaton is drawn", async ({ page }) => {
  await page.goto(
    linkTo(
      "actions { a, b } component A { initial s; loop a } check c: A |= G F a",
    ),
  );
  await tab(page, "Büchi automaton").click();
  await expect(graph(page).locator(".node")).toHaveCount(2);
  await expect(graph(page).locator(".label.accepting")).toHaveText("● !a");
});

test("a long label on a loop keeps clear of its neighbours", async ({
  page,
}) => {
  await openDrone(page);
  await tab(page, "Büchi automaton").click();
  await expect(graph(page).locator(".label")).toHaveCount(5);
  const boxes = await graph(page)
    .locator(".label")
    .evaluateAll((labels) =>
      labels.map((label) => label.getBoundingClientRect().toJSON()),
    );
  const overlap = (a, b) =>
    a.left < b.right &&
    b.left < a.right &&
    a.top < b.bottom &&
    b.top < a.bottom;
  expect(
    boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b))),
  ).toEqual([]);
});

test("the graph downloads as SVG and PNG, black on white from a dark page", async ({
  page,
}) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await openDrone(page);
  const svg = await downloaded(page, button(page, "Download SVG"));
  expect(svg.name).toBe("Drone.svg");
  expect(String(svg.bytes)).toMatch(
    /^<svg xmlns=.*fill="rgb\(58, 79, 199\)"[^>]*>move2, 7</,
  );
  expect(String(svg.bytes)).toMatch(/^<svg[^>]*><rect[^>]*fill="white"/);
  expect(String(svg.bytes)).toMatch(/fill="rgb\(0, 0, 0\)"[^>]*>charge, 1</);
  const { bytes } = await downloaded(page, button(page, "Download PNG"));
  expect(String(bytes.subarray(1, 4))).toBe("PNG");
  expect(bytes.readUInt32BE(16)).toBeGreaterThan(1000);
  expect(bytes.length).toBeGreaterThan(40_000);
});

test("the Büchi view names halt", async ({ page }) => {
  await page.goto(linkTo(read("examples/philosophers.sca")));
  await tab(page, "Büchi automaton").click();
  await expect(
    graph(page).locator(".label", { hasText: /^(● )?halt$/ }),
  ).toHaveCount(1);
});

test("stand-by loops are one label, written out or not", async ({ page }) => {
  for (const folder of ["examples", "tests/fixtures/release-1"]) {
    await page.goto("about:blank");
    await page.goto(
      `./${linkTo(read(`${folder}/philosophers.sca`), { system: "Diner[0]" })}`,
    );
    await expect(graph(page).locator(".label")).toHaveCount(6);
    await expect(
      graph(page).locator(".label", { hasText: "6 others" }),
    ).toHaveCount(3);
  }
  await tab(page, "Table").click();
  await expect(page.getByText("3 states, 21 transitions")).toBeVisible();
  await expect(
    button(region(page, "Transitions of Diner[0]"), "done[2]"),
  ).toHaveCount(3);
});

test("a component with variables is drawn as written, and unfolds", async ({
  page,
}) => {
  await page.goto(
    linkTo(read("examples/warehouse.sca"), {
      check: "can_deliver",
      system: "Battery",
    }),
  );
  await expect(graph(page).locator(".node")).toHaveCount(1);
  const taken = graph(page).locator(".label.current");
  await expect(taken).toHaveText(
    "north, east @ FULL - level when level > 0 do level = level - 1",
  );
  await taken.click();
  await expect
    .poll(() => page.evaluate(() => String(getSelection())))
    .toMatch(/^loop north, east/);
  await button(page, "Unfold").click();
  await expect(graph(page).locator(".node")).toHaveCount(6);
  await expect(graph(page).locator(".node.current > text")).toHaveText(
    "level=5",
  );
  await button(page, "Fold").click();
  await expect(graph(page).locator(".node")).toHaveCount(1);
});

test("the graph is in the tab order, and the arrow keys walk it", async ({
  page,
}) => {
  await openDrone(page);
  await page.getByLabel("System or component").focus();
  await page.keyboard.press("Tab");
  await expect(graph(page)).toBeFocused();
  const said = page.locator(".walk");
  await expect(said).toContainText("q[4], N · initial. 1 of 2");
  await expect(said).toContainText("snapshot1, 2 → q[3], Y");
  await page.keyboard.press("ArrowDown");
  await expect(said).toContainText("2 of 2: move2, 7 → q[2], N");
  await page.keyboard.press("Enter");
  await expect(region(page, "Selected transition")).toContainText(
    "q[4] → q[2]",
  );
  await page.keyboard.press("ArrowRight");
  await expect(said).toContainText(/^q\[2\], N\. 1 of 3/);
  const ring = await graph(page).locator(".cursor .ring").boundingBox();
  const state = await graph(page)
    .locator(".node", { hasText: "q[2], N" })
    .locator(".body")
    .boundingBox();
  expect(ring.x + ring.width / 2).toBeCloseTo(state.x + state.width / 2, 0);
  await page.keyboard.press("ArrowLeft");
  await expect(said).toContainText(/^q\[4\], N/);
  await expectAccessible(page);
});
