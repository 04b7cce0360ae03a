// preflight.js: a classic script, which runs where a page's own modules cannot.
import OLDEST from "./oldest-browsers.json";

/** Between them, these are as new as anything that the site uses. */
function isRecent(): boolean {
  return (
    "toReversed" in Array.prototype &&
    "adoptedStyleSheets" in Document.prototype &&
    CSS.supports("selector(:has(a))")
  );
}

function shortcoming(): string | undefined {
  if (!isRecent())
    return `This browser is too old for SCA Playground, which may not work here. It needs Chrome or Edge ${OLDEST.chrome}, Firefox ${OLDEST.firefox}, Safari ${OLDEST.safari}, or a later version.`;
  if (typeof WebAssembly === "undefined")
    return "SCA Playground needs WebAssembly, which is turned off in this browser, perhaps by Lockdown Mode or another security setting.";
  return undefined;
}

/** The page still starts if it can, so that nobody is locked away from their models. */
function warn(message: string): void {
  const notice = document.createElement("p");
  notice.className = "notice error";
  notice.setAttribute("role", "alert");
  notice.textContent = message;
  document.body.insertBefore(notice, document.body.firstChild);
}

// In a sandbox without `allow-same-origin`, a page can load neither its modules nor its workers.
const selfContained = document.currentScript?.getAttribute("data-sandboxed");
if (selfContained && self.origin === "null") {
  stop();
  location.replace(selfContained + location.search + location.hash);
} else {
  const message = shortcoming();
  if (message) addEventListener("DOMContentLoaded", () => warn(message));
}
