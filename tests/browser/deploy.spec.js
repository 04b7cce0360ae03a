// The other specs already run under a sub-path and the strict policy, with wasm as plain bytes.
import { createHash } from "node:crypto";
import {
  copyFileSync,
  cpSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  button,
  chip,
  deploy,
  dist,
  editor,
  expect,
  graph,
  replaceText,
  test,
} from "./support.js";

test.use({ serviceWorkers: "allow" });

async function expectWorking(page) {
  await expect(chip(page, "no_wasted_moves fails")).toBeVisible();
  await expect(graph(page).locator(".node")).toHaveCount(10);
}

const isControlled = (page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller !== null);

/** The site with another title and engine file, as a later build would leave it. */
function nextDeployment(folder) {
  cpSync(dist, folder, { recursive: true });
  const files = readdirSync(folder, { recursive: true }).filter((file) =>
    /\.(js|html|wasm|css)$/.test(file),
  );
  const hash = (file) =>
    createHash("sha256")
      .update(readFileSync(join(folder, file)))
      .digest("base64");
  const before = files.map(hash);
  const edit = (file, change) =>
    writeFileSync(
      join(folder, file),
      change(readFileSync(join(folder, file), "utf8")),
    );
  const hashed = files
    .filter((file) => file.startsWith("assets/"))
    .map((file) => file.slice("assets/".length));
  for (const file of files.filter((file) => !file.endsWith(".wasm"))) {
    edit(file, (text) =>
      hashed
        .reduce((text, name) => text.replaceAll(name, `next-${name}`), text)
        .replace("<title>SCA", "<title>Next SCA"),
    );
  }
  const after = files.map(hash);
  edit("service-worker.js", (text) =>
    before
      .reduce((text, old, index) => text.replace(old, after[index]), text)
      .replace(/id:"\w+"/, 'id:"next"'),
  );
  for (const name of hashed)
    renameSync(
      join(folder, "assets", name),
      join(folder, "assets", `next-${name}`),
    );
}

test("after one visit the playground and the lesson work offline", async ({
  page,
}) => {
  const server = await deploy(() => dist);
  const wasm = page.waitForResponse(/\.wasm$/);
  await page.goto(server.url);
  expect((await wasm).headers()["content-type"]).toBe(
    "application/octet-stream",
  );
  await isControlled(page);
  server.close();
  await page.reload();
  await expectWorking(page);
  await page.goto(`${server.url}lesson.html`);
  await expect(
    graph(page.locator("iframe").first().contentFrame()).locator(".node"),
  ).toHaveCount(2);
});

test("a new deployment replaces the old, and their files never mix", async ({
  page,
  context,
}, info) => {
  let folder = dist;
  const server = await deploy(() => folder);
  await page.goto(server.url);
  await isControlled(page);

  folder = info.outputPath("next");
  nextDeployment(folder);
  const tab = await context.newPage();
  const assets = [];
  tab.on(
    "request",
    (request) =>
      /assets\/.*\.(js|wasm|css)$/.test(request.url()) &&
      assets.push(request.url()),
  );
  await tab.goto(server.url);
  await expect(tab).toHaveTitle("Next SCA Playground");
  await expectWorking(tab);
  expect(assets.filter((url) => !url.includes("/next-"))).toEqual([]);

  // The old tab can still fetch its own files, although the server has none of them.
  await tab.evaluate(async () => {
    const registration = await (await navigator.serviceWorker.ready).update();
    const fresh =
      registration.installing ?? registration.waiting ?? registration.active;
    while (fresh.state !== "activated")
      await new Promise((changed) =>
        fresh.addEventListener("statechange", changed),
      );
  });
  expect(
    await page.evaluate(
      async () => (await fetch(document.querySelector("script").src)).status,
    ),
  ).toBe(200);
  server.close();
  await page.reload();
  await expect(page).toHaveTitle("Next SCA Playground");
  await expectWorking(page);
});

test("the single file runs from a folder, alone", async ({
  page,
  context,
}, info) => {
  const file = info.outputPath("handout.html");
  copyFileSync(join(dist, "sca-playground.html"), file);
  const requests = [];
  context.on(
    "request",
    (request) =>
      /^(file|http)/.test(request.url()) && requests.push(request.url()),
  );
  await page.goto(pathToFileURL(file).href);
  await expectWorking(page);
  expect(requests).toEqual([pathToFileURL(file).href]);
  await replaceText(page, "# on a stick");
  await page.reload();
  await expect(editor(page)).toHaveText("# on a stick");
  await button(page, "Reference").click();
  await expect(
    page.getByRole("heading", { name: "Preferences" }),
  ).toBeVisible();
});
