import { effect, type ReadonlySignal } from "@preact/signals";

/** Listens only while there is a risk, since a listener keeps a page out of some browsers' Back cache. */
export function warnBeforeLeaving(isAtRisk: ReadonlySignal<boolean>): void {
  const warn = (event: BeforeUnloadEvent): void => {
    event.preventDefault();
    // Chrome before 119 heeds only this.
    event.returnValue = true;
  };
  effect(() => {
    if (!isAtRisk.value) return;
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  });
}
