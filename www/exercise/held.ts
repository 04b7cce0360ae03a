import { type ReadonlySignal, signal } from "@preact/signals";

/** Whether a slider is being dragged, or stepped with a key that is still down. Nothing may move meanwhile. */
export function watchSliders(): ReadonlySignal<boolean> {
  const isHeld = signal(false);
  const hold = ({ target }: Event): void => {
    isHeld.value =
      target instanceof HTMLInputElement && target.type === "range";
  };
  const release = (): void => {
    isHeld.value = false;
  };
  for (const type of ["pointerdown", "keydown"])
    addEventListener(type, hold, true);
  for (const type of ["pointerup", "pointercancel", "keyup"])
    addEventListener(type, release, true);
  addEventListener("blur", release);
  return isHeld;
}
