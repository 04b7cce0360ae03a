import {
  appendText,
  button,
  chip,
  currentText,
  expect,
  expectNow,
  linkTo,
  openDrone,
  read,
  replaceText,
  slider,
  test,
} from "./support.js";

const HUGE = read("benches/models/survey.sca").replace("W = 100", "W = 390");

test("long work shows progress, and can be stopped and run again", async ({
  page,
}) => {
  await page.goto(linkTo(HUGE));
  await expectNow(
    page.getByText(/Checking… [\d,]+ states explored, [\d.]+ s/),
  ).toBeVisible();
  await button(page.locator(".check-list"), "Stop").click();
  await expect(chip(page, "main not checked")).toBeVisible();
  await button(page, "Run again").click();
  await expectNow(chip(page, "main checking")).toBeVisible();
});

test("a newer edit cancels older work, and an old verdict is withdrawn", async ({
  page,
}) => {
  const small =
    "actions { a } component Main { initial s; loop a } check main: Main |= F !a";
  await page.goto(linkTo(small));
  await expect(chip(page, "main fails")).toBeVisible();
  await replaceText(page, HUGE);
  await expectNow(chip(page, "main checking")).toBeVisible();
  await expectNow(page.getByText("No verdict yet.")).toBeVisible();
  await expectNow(page.getByText(/states explored/)).toBeVisible();
  const ended = Promise.race(
    page
      .workers()
      .map((worker) => new Promise((closed) => worker.on("close", closed))),
  );
  await replaceText(page, small);
  await ended;
  await expect(chip(page, "main fails")).toBeVisible();
});

test("a crashed worker restarts, and the text is safe", async ({ page }) => {
  await openDrone(page);
  const engines = page
    .workers()
    .filter((worker) => worker.url().includes("engine"));
  expect(engines).toHaveLength(3);
  for (const worker of engines) {
    await worker.evaluate(() => {
      Reflect.apply = () => {
        throw new WebAssembly.RuntimeError("unreachable");
      };
    });
  }
  await appendText(page, "check after: Drone |= G F charge");
  await expect(chip(page, "after holds")).toBeVisible();
  expect(page.workers().filter((worker) => engines.includes(worker))).toEqual(
    [],
  );
  expect(await currentText(page)).toContain("check after");
});

test("an engine that does not load is reported, and can be tried again", async ({
  page,
}) => {
  await page.route("**/*.wasm", (route) => route.abort());
  await page.goto("./");
  await expect(
    page.getByText(/The engine stopped unexpectedly.*Your text is safe/),
  ).toBeVisible();
  await page.unrouteAll();
  await button(page, "Run again").click();
  await expect(chip(page, "no_wasted_moves fails")).toBeVisible();
});

test("a threshold that makes a quick check slow is written without waiting for it", async ({
  page,
}) => {
  // Neither engine can finish the shuffle, once the gate lets it start.
  const shuffle = read("tests/faults/shuffle.sca").replace(/^system.*/ms, "");
  await page.goto(
    linkTo(`${shuffle}
      actions { pass } component Gate { threshold 0; initial s; loop pass @ 1 }
      system S = Gate * Place[0..N - 1]
      check open: S |= G !(Place[0].card[0] & Place[1].card[0])`),
  );
  // The search for a repair is as long, so this test never waits for the page to settle.
  await expectNow(chip(page, "open vacuous")).toBeVisible();
  await slider(page, "Gate").press("ArrowRight");
  await expectNow(page.getByText(/Checking….*states/)).toBeVisible();
  await expectNow(chip(page, "open checking")).toBeVisible();
  expect(await currentText(page)).toContain("Gate { threshold 1;");
  await slider(page, "Gate").press("ArrowLeft");
  await expectNow(chip(page, "open vacuous")).toBeVisible();
});
