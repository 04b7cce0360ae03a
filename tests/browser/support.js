import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { test as base } from "@playwright/test";
import { fileAt } from "../../package/server.js";
import { root } from "../../scripts/lib/shell.mjs";
import { encodeLink } from "../../www/share/link.ts";
import { expect, expectNow, settled, watchPagesOf } from "./settling.js";

export { expect, expectNow, settled };
export const read = (path) => readFileSync(join(root, path), "utf8");
export const dist = join(root, "dist");

export const EXAMPLES = readdirSync(join(root, "examples")).map((name) => ({
  name,
  text: read(`examples/${name}`),
}));

const POLICY = /```csp\n(.*)\n/.exec(read("docs/hosting.md"))[1];
const SUB_PATH = "/course/tools";

/** A server on loopback that answers with what `respond` gives for a path. */
export async function listen(respond) {
  const server = createServer(async (request, response) => {
    const {
      status = 200,
      type = "text/html; charset=utf-8",
      body,
      headers,
    } = await respond(request.url);
    response.writeHead(status, { "Content-Type": type, ...headers }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { origin: `http://127.0.0.1:${server.address().port}`, close };
}

/** A deployment as the manual describes it: under a sub-path, and under its strict policy. */
export async function deploy(folder) {
  const server = await listen(async (path) => ({
    ...(path.startsWith(SUB_PATH)
      ? await fileAt(folder(), path.slice(SUB_PATH.length))
      : { status: 404 }),
    headers: { "Content-Security-Policy": POLICY },
  }));
  return { ...server, url: `${server.origin}${SUB_PATH}/` };
}

export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from the pattern
    async ({}, use) => {
      const server = await deploy(() => dist);
      await use(server.url);
      server.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site),
  watchedPages: [
    async ({ context }, use) => {
      watchPagesOf(context);
      await use(undefined);
    },
    { auto: true },
  ],
  /** Fails any test in which a page throws, or breaks the policy. */
  faults: [
    async ({ context }, use) => {
      const faults = [];
      context.on("weberror", (error) => faults.push(error.error().stack));
      context.on(
        "console",
        (message) =>
          /Content.Security.Policy/i.test(message.text()) &&
          faults.push(message.text()),
      );
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export const linkTo = (text, more) =>
  `#${encodeLink({ name: "Test", text, ...more })}`;
export const region = (page, name) =>
  page.getByRole("region", { name, exact: true });
export const button = (scope, name) =>
  scope.getByRole("button", { name, exact: typeof name === "string" });
export const tab = (page, name) => page.getByRole("tab", { name, exact: true });
export const editor = (page) => page.getByRole("textbox", { name: "Model" });
export const graph = (page) => page.locator(".viewport > svg");
export const chip = (page, name) =>
  page.getByRole("list", { name: "Checks" }).getByRole("button", { name });
export const slider = (page, name) => page.getByRole("slider", { name });

export async function openDrone(page) {
  await page.goto("./");
  await expect(graph(page).locator(".node.current")).toHaveCount(1);
}

export async function openExample(page, name) {
  await button(page, /^Models/).click();
  await page
    .getByRole("list", { name: "Examples" })
    .getByRole("button", { name })
    .click();
}

export async function replaceText(page, text) {
  await editor(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export async function appendText(scope, text) {
  await editor(scope).press("ControlOrMeta+End");
  await editor(scope).page().keyboard.insertText(text);
}

export async function downloaded(page, trigger) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    trigger.click(),
  ]);
  return {
    name: download.suggestedFilename(),
    bytes: readFileSync(await download.path()),
  };
}

/** The whole text, of which the editor shows only what is in view. */
export async function currentText(page) {
  return String((await downloaded(page, button(page, "Download"))).bytes);
}

export const warehouseAt = (threshold) =>
  read("examples/warehouse.sca").replace(
    "threshold 1\n",
    `threshold ${threshold}\n`,
  );

export async function expectAccessible(page) {
  await settled(page);
  // Contrast is measured once all has faded in. The editor's cursor blinks for ever.
  await page.waitForFunction(() =>
    document.getAnimations().every((one) => !(one instanceof CSSTransition)),
  );
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) =>
    ["serious", "critical"].includes(impact),
  );
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}
