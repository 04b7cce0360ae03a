import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

export interface Room {
  width: number;
  height: number;
}

/** The size of an element, once it is on display. */
export function useRoom<T extends Element>(): [RefObject<T>, Room | undefined] {
  const element = useRef<T>(null);
  const [room, setRoom] = useState<Room>();
  useLayoutEffect(() => {
    const measure = (): void => {
      const { clientWidth: width = 0, clientHeight: height = 0 } =
        element.current ?? {};
      if (width > 0 && height > 0)
        setRoom((old) =>
          old?.width === width && old.height === height
            ? old
            : { width, height },
        );
    };
    const observer = new ResizeObserver(measure);
    if (element.current) observer.observe(element.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return [element, room];
}
