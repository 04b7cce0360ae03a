import { readdirSync } from "node:fs";
import {
  chip,
  dist,
  expect,
  linkTo,
  openDrone,
  read,
  test,
} from "./support.js";

const OLDEST = JSON.parse(read("www/preflight/oldest-browsers.json"));
const VERSIONS = `Chrome or Edge ${OLDEST.chrome}, Firefox ${OLDEST.firefox}, Safari ${OLDEST.safari}`;

test("the manual names the browsers that the site is built for", () => {
  expect(read("docs/hosting.md")).toContain(VERSIONS);
});

test("no built file needs light-dark(), which those lack", () => {
  const files = readdirSync(dist, { recursive: true }).filter((file) =>
    /\.(css|html|js)$/.test(file),
  );
  expect(files.length).toBeGreaterThan(5);
  expect(
    files.filter((file) => read(`dist/${file}`).includes("light-dark(")),
  ).toEqual([]);
});

test("a recent browser is told nothing", async ({ page }) => {
  await openDrone(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

for (const address of ["./", "embed.html"]) {
  test(`at ${address} an older browser is told so, and may still try`, async ({
    page,
  }) => {
    await page.addInitScript(() => delete Array.prototype.toReversed);
    await page.goto(address + linkTo(read("examples/drone.sca")));
    await expect(page.getByRole("alert")).toContainText(VERSIONS);
    await expect(chip(page, "no_wasted_moves fails")).toBeVisible();
  });
}

test("a browser with WebAssembly turned off is told so", async ({ page }) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
});
