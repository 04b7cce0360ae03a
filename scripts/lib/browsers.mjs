// Finds or installs the browser that the tests drive.
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { attempt, fail, isExecutable, npmTool, which } from "./shell.mjs";
import { installDebianPackages } from "./system.mjs";

const MACOS_CHROME =
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const WINDOWS_CHROME = join(
  process.env.ProgramFiles ?? "C:\\Program Files",
  "Google/Chrome/Application/chrome.exe",
);

/** CHROMIUM names another than the usual. @returns {string | undefined} */
export function findChromium() {
  const usual = which("chromium", "chromium-browser", "google-chrome");
  return [
    process.env.CHROMIUM,
    chromium.executablePath(),
    usual,
    MACOS_CHROME,
    WINDOWS_CHROME,
  ].find((path) => path && isExecutable(path));
}

/** @returns {void} */
export function ensureChromium() {
  if (findChromium()) return;
  const install = [npmTool("playwright"), "install", "--no-shell", "chromium"];
  if (attempt(process.execPath, install, { timeout: 300_000 })) return;
  if (!which("apt-get"))
    fail("Install Chromium or Chrome, or set CHROMIUM to its path.");
  installDebianPackages(["chromium"]);
}
