// A second copy of a plain frame's draft. Where storage is denied, it still outlasts a reload of that frame.
import type { Draft, KeptDraft } from "./protocol";

/** Safari refuses a page that rewrites its history too often. */
const PAUSE_MS = 400;

let timer: ReturnType<typeof setTimeout> | undefined;

export function keepInHistory(draft: KeptDraft): void {
  clearTimeout(timer);
  timer = setTimeout(() => history.replaceState({ draft }, ""), PAUSE_MS);
}

/** One of release 2 has only the fields of a `Draft`. */
export function draftInHistory(): Draft | KeptDraft | undefined {
  return (history.state as { draft?: Draft } | null)?.draft;
}
