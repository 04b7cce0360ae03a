// Firefox and WebKit as Debian ships them, behind one small interface. Playwright drives only its own builds.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { which } from "../../scripts/lib/shell.mjs";
import { expectNow, listen } from "./support.js";

const WINDOW = { width: 1280, height: 800 };

/** Over WebDriver BiDi. */
async function firefox(folder) {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: which("firefox-esr"),
    defaultViewport: WINDOW,
    extraPrefsFirefox: {
      "browser.download.folderList": 2,
      "browser.download.dir": folder,
      "browser.download.alwaysOpenPanel": false,
    },
  });
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    evaluate: (program, ...args) => page.evaluate(program, ...args),
    clickAt: ({ x, y }) => page.mouse.click(x, y),
    async press(...keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.toReversed()) await page.keyboard.up(key);
    },
    close: () => browser.close(),
  };
}

const WEBDRIVER_KEYS = {
  Control: "\ue009",
  Enter: "\ue007",
  End: "\ue010",
  ArrowLeft: "\ue012",
};

/** Over classic WebDriver, on a display of its own. */
async function webkit(folder) {
  const free = await listen(() => ({}));
  free.close();
  const driver = spawn(
    "xvfb-run",
    [
      ...["--auto-servernum", "--server-args=-screen 0 1600x1200x24"],
      ...["WebKitWebDriver", `--port=${new URL(free.origin).port}`],
    ],
    {
      stdio: "ignore",
      detached: true,
      env: { ...process.env, HOME: folder, LIBGL_ALWAYS_SOFTWARE: "1" },
    },
  );
  const stop = async () => {
    process.kill(-driver.pid);
    await once(driver, "exit");
  };
  let address = free.origin;
  const send = async (path, body, method = "POST") => {
    const response = await fetch(address + path, {
      method,
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.message}`);
    return value;
  };
  const act = (type, actions) =>
    send("/actions", { actions: [{ type, id: type, actions }] });
  try {
    await expectNow(() => send("/status", undefined, "GET")).toPass({
      timeout: 30_000,
    });
    const { sessionId } = await send("/session", { capabilities: {} });
    address += `/session/${sessionId}`;
    await send("/window/rect", WINDOW);
  } catch (error) {
    await stop();
    throw error;
  }
  return {
    goto: (url) => send("/url", { url }),
    reload: () => send("/refresh", {}),
    evaluate: (program, ...args) =>
      send("/execute/sync", {
        script: `return (${program})(...arguments)`,
        args,
      }),
    clickAt: ({ x, y }) =>
      act("pointer", [
        { type: "pointerMove", x, y },
        { type: "pointerDown", button: 0 },
        { type: "pointerUp", button: 0 },
      ]),
    press(...keys) {
      const values = keys.map((key) => WEBDRIVER_KEYS[key] ?? key);
      return act("key", [
        ...values.map((value) => ({ type: "keyDown", value })),
        ...values.toReversed().map((value) => ({ type: "keyUp", value })),
      ]);
    },
    close: () => send("", undefined, "DELETE").finally(stop),
  };
}

export const OTHER_BROWSERS = [
  { name: "Firefox", programs: ["firefox-esr"], start: firefox },
  { name: "WebKit", programs: ["WebKitWebDriver", "xvfb-run"], start: webkit },
];

/** Runs `use` on a browser whose downloads and settings go to a scratch folder. */
export async function withBrowser(start, use) {
  const folder = mkdtempSync(join(tmpdir(), "sca-browser-"));
  const browser = await start(folder);
  try {
    await use(browser);
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
