// Asks the browser not to clear the library when it tidies up.
import { signal } from "@preact/signals";
import type { Library } from "./library";

/** Whether the browser has agreed. */
export const isPersistent = signal(false);

/** Waits for a model to keep, since Firefox puts the question to the user. */
export function persistOnceUsed(library: Library): void {
  let hasAsked = false;
  library.contents.subscribe(({ models }) => {
    if (hasAsked || models.length === 0) return;
    hasAsked = true;
    void ask();
  });
}

async function ask(): Promise<void> {
  try {
    isPersistent.value = await navigator.storage.persist();
  } catch {
    // Insecure origins and sandboxed frames cannot ask.
  }
}
