// An answer in a frame that no element looks after. The frame's history entry outlives a reload.
import type { Draft } from "./protocol";

/** Safari refuses a page that rewrites its history too often. */
const PAUSE_MS = 400;

let timer: ReturnType<typeof setTimeout> | undefined;

export function keepDraft(draft: Draft): void {
  clearTimeout(timer);
  timer = setTimeout(() => history.replaceState({ draft }, ""), PAUSE_MS);
}

export function keptDraft(): Draft | undefined {
  return (history.state as { draft?: Draft } | null)?.draft;
}
