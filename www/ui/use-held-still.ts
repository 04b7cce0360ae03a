import type { RefObject } from "preact";
import { useEffect, useRef } from "preact/hooks";

/**
 * Keeps a box where it is on the screen while a slider in it is dragged. Each new verdict can change
 * the height of what is above it.
 */
export function useHeldStill<Box extends HTMLElement>(): RefObject<Box> {
  const ref = useRef<Box>(null);
  useEffect(() => {
    const box = ref.current;
    if (!box) return;
    let frame = 0;
    const release = (): void => {
      cancelAnimationFrame(frame);
      box.style.removeProperty("translate");
    };
    const hold = ({ target }: PointerEvent): void => {
      if (!(target as Element).matches("[type=range]:enabled")) return;
      const slider = target as Element;
      const top = slider.getBoundingClientRect().top;
      let offset = 0;
      const correct = (): void => {
        const drift = slider.getBoundingClientRect().top - top;
        offset -= slider.isConnected ? drift : offset;
        if (drift !== 0) box.style.translate = `0 ${offset}px`;
        frame = requestAnimationFrame(correct);
      };
      release();
      correct();
    };
    const listening = new AbortController();
    const options = { signal: listening.signal };
    box.addEventListener("pointerdown", hold, options);
    addEventListener("pointerup", release, options);
    addEventListener("pointercancel", release, options);
    return () => {
      listening.abort();
      release();
    };
  }, []);
  return ref;
}
