import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/**
 * Keeps a box from shrinking until its topic or the window changes. What is around it then stays
 * in place while a threshold is dragged through verdicts of different lengths. Without a topic it is free.
 */
export function useSteadyHeight<Box extends HTMLElement>(
  topic: string | undefined,
): RefObject<Box> {
  const ref = useRef<Box>(null);
  useLayoutEffect(() => {
    const box = ref.current;
    if (!box || topic === undefined) return;
    let width: number | undefined;
    let frame = 0;
    const release = (): void => void box.style.removeProperty("min-height");
    const observer = new ResizeObserver(([entry]) => {
      const size = entry?.borderBoxSize[0];
      if (!size) return;
      const isReflowed = width !== undefined && width !== size.inlineSize;
      width = size.inlineSize;
      if (!isReflowed) box.style.minHeight = `${size.blockSize}px`;
      // An observer may not resize what it observes, so that waits for the next frame.
      else frame = requestAnimationFrame(release);
    });
    // The fallback font wraps differently, and must leave no gap behind.
    document.fonts.addEventListener("loadingdone", release);
    observer.observe(box);
    return () => {
      document.fonts.removeEventListener("loadingdone", release);
      observer.disconnect();
      cancelAnimationFrame(frame);
      release();
    };
  }, [topic]);
  return ref;
}
