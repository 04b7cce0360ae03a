// Drawing by mouse, pen and finger.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import {
  type Box,
  distance,
  overlap,
  type Point,
} from "../graph/layout/geometry";
import type { PanZoom } from "../graph/pan-zoom";
import { snapped } from "./sheet";
import type { Studio } from "./studio";

/** A transition on its way from a state to the pointer. */
export interface Band {
  from: string;
  to: Point;
  target: string | undefined;
}

interface Drag {
  pointer: number;
  state: string;
  isConnecting: boolean;
  start: Point;
  /** Where the state was. */
  home: Point;
  hasMoved: boolean;
}

interface Pointing {
  handlers: JSX.SVGAttributes<SVGSVGElement>;
  /** The state whose handle is on display. */
  handled: string | undefined;
  band: Band | undefined;
}

/** In pixels. A finger never rests quite still. */
const SLOP = 5;
/** Around a state: where a press hits it, and where its handle stays for a mouse. */
const HIT = 6;
const HOVER = 32;

function isOnGrip({ target }: Event): boolean {
  return target instanceof Element && target.closest(".node, .handle") !== null;
}

/** Such events must not pan or zoom. */
export function isForDrawing(event: Event): boolean {
  return (
    event.type === "dblclick" ||
    event.type === "touchend" ||
    (event.type !== "wheel" && isOnGrip(event))
  );
}

export function usePointer(
  studio: Studio,
  view: PanZoom,
  boxes: Map<string, Box>,
): Pointing {
  const drag = useRef<Drag | undefined>(undefined);
  const [hovered, setHovered] = useState<string>();
  const [band, setBand] = useState<Band>();
  const { picked, sheet } = studio;
  const selected = picked?.arrow ? undefined : picked?.state.name;
  const handled = sheet?.generator
    ? undefined
    : (band?.from ?? hovered ?? selected);

  useLayoutEffect(() => {
    // Not every browser heeds `touch-action` inside an SVG, and the page would scroll.
    const hold = (event: Event): void => {
      if (isOnGrip(event)) event.preventDefault();
    };
    view.svg.current?.addEventListener("touchstart", hold, { passive: false });
  }, []);

  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left = 0, top = 0 } =
      view.svg.current?.getBoundingClientRect() ?? {};
    const [x, y] = view.transform.invert([clientX - left, clientY - top]);
    return { x, y };
  };
  const stateAt = (point: Point, margin = HIT): string | undefined =>
    [...boxes]
      .filter(
        ([, box]) =>
          overlap(box, { ...point, width: 0, height: 0 }, margin) > 0,
      )
      .sort(([, a], [, b]) => distance(a, point) - distance(b, point))[0]?.[0];
  const end = (event: PointerEvent): Drag | undefined => {
    const ended = drag.current;
    if (ended?.pointer !== event.pointerId) return undefined;
    drag.current = undefined;
    setBand(undefined);
    return ended;
  };

  const handlers: Pointing["handlers"] = {
    onPointerDown(event) {
      if (event.button !== 0 || !event.isPrimary) return;
      if (event.target === event.currentTarget) studio.select(undefined);
      if (!isOnGrip(event)) return;
      const start = pointOf(event);
      const isConnecting =
        (event.target as Element).closest(".handle") !== null;
      const state = isConnecting ? handled : stateAt(start, HOVER);
      if (state === undefined) return;
      const home = studio.placeOf(state);
      drag.current = {
        pointer: event.pointerId,
        state,
        isConnecting,
        start,
        home,
        hasMoved: false,
      };
      event.currentTarget.setPointerCapture(event.pointerId);
      event.currentTarget.focus({ preventScroll: true });
    },
    onPointerMove(event) {
      const [point, now] = [pointOf(event), drag.current];
      if (now?.pointer !== event.pointerId) {
        if (event.pointerType === "mouse") setHovered(stateAt(point, HOVER));
        return;
      }
      const { state, start, home } = now;
      if (!now.hasMoved) {
        if (distance(point, start) * view.transform.k < SLOP) return;
        now.hasMoved = true;
        studio.select({ state });
      }
      if (now.isConnecting)
        setBand({ from: state, to: point, target: stateAt(point) });
      else
        studio.carry(
          state,
          snapped({
            x: home.x + point.x - start.x,
            y: home.y + point.y - start.y,
          }),
        );
    },
    onPointerUp(event) {
      const ended = end(event);
      if (!ended) return;
      const { state, isConnecting, hasMoved } = ended;
      const target = hasMoved ? stateAt(pointOf(event)) : state;
      if (isConnecting) {
        if (target !== undefined) studio.askForArrow(state, target);
      } else if (hasMoved) void studio.drop();
      else studio.touch({ state });
    },
    onPointerCancel(event) {
      if (end(event)) studio.cancelMove();
    },
    onPointerLeave: () => setHovered(undefined),
    onDblClick(event) {
      const point = pointOf(event);
      if (
        event.target === event.currentTarget &&
        stateAt(point, HOVER) === undefined
      )
        studio.askForState(snapped(point));
    },
  };
  return { handlers, handled, band };
}
