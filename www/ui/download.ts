// Every file is saved from here, so that none fails without a word.

/** Room for the notice at the foot of the window, in pixels. */
const NOTICE_HEIGHT = 110;

export function download(name: string, contents: Blob | string): void {
  try {
    save(name, contents);
  } catch (error) {
    reportFailure(name, error);
  }
}

function save(name: string, contents: Blob | string): void {
  dismissNotice();
  const link = document.createElement("a");
  const blob =
    typeof contents === "string"
      ? new Blob([contents], { type: "application/octet-stream" })
      : contents;
  link.href = URL.createObjectURL(blob);
  link.download = name.replace(/[\\/:*?"<>|]/g, "_");
  link.click();
  // The browser reads the address after this task has ended.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  // A sandbox drops a download in silence, and does not tell which permissions it has.
  if (isSandboxed())
    showNotice(
      `If ${name} was not saved, the page around this one does not allow downloads. Its frame needs the permission allow-downloads.`,
    );
}

/** Browsers have no direct way to ask. But every sandbox forbids setting the domain, and says so. */
function isSandboxed(): boolean {
  if (window.origin === "null" && location.protocol !== "file:") return true;
  if (window.parent === window || location.protocol === "file:") return false;
  try {
    // No page can have this domain, so nothing changes.
    Reflect.set(document, "domain", "");
  } catch (error) {
    return /sandbox/i.test(String(error));
  }
  return false;
}

export function reportFailure(name: string, error: unknown): void {
  const reason = error instanceof Error ? error.message : String(error);
  showNotice(`${name} could not be saved. ${reason}`, true);
}

function dismissNotice(): void {
  document.querySelector(".download-notice")?.remove();
}

/** It stands under the control that was used, which in a tall frame may be all that is in sight. */
export function showNotice(message: string, isError = false): void {
  dismissNotice();
  const notice = document.createElement("p");
  notice.className = `notice download-notice ${isError ? "error" : ""}`;
  notice.setAttribute("role", isError ? "alert" : "status");
  const control =
    document.querySelector("button:hover") ?? document.activeElement;
  const { top = 0, bottom = 0 } = control?.getBoundingClientRect() ?? {};
  const fitsBelow = bottom + NOTICE_HEIGHT < innerHeight;
  notice.style.top = `${Math.max(0, fitsBelow ? bottom : top - NOTICE_HEIGHT) + 8}px`;
  const close = document.createElement("button");
  close.type = "button";
  close.className = "small";
  close.textContent = "Dismiss";
  close.onclick = dismissNotice;
  notice.append(message, close);
  // All that is outside an open dialog is inert.
  (document.querySelector("dialog[open]") ?? document.body).append(notice);
}
