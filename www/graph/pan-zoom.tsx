// Panning and zooming a picture by pointer, keys and buttons.
import { select } from "d3-selection";
import {
  type D3ZoomEvent,
  type ZoomTransform,
  zoom,
  zoomIdentity,
  zoomTransform,
} from "d3-zoom";
import { createRef, type JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { IconButton } from "../ui/Icon";
import type { Point, Size } from "./layout/geometry";

export const ARROW_KEYS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const PAN_STEP = 40;

type Input = MouseEvent | TouchEvent;

export class PanZoom {
  readonly svg = createRef<SVGSVGElement>();
  readonly moved = createRef<SVGGElement>();
  /** Once the user has chosen a view, it stays where it is. */
  isChosen = false;
  private readonly behavior = zoom<SVGSVGElement, unknown>()
    .scaleExtent([0.05, 6])
    .clickDistance(4)
    .on(
      "zoom",
      ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
        this.moved.current?.setAttribute("transform", transform.toString());
        if (sourceEvent) this.isChosen = true;
      },
    );

  attach(isTaken: (event: Input) => boolean): void {
    const svg = this.svg.current;
    if (!svg) return;
    this.behavior.filter(
      (event: Input) => !isTaken(event) && isForPicture(svg, event),
    );
    select(svg).call(this.behavior);
  }

  get transform(): ZoomTransform {
    return this.svg.current ? zoomTransform(this.svg.current) : zoomIdentity;
  }

  show({ x, y }: Point, scale: number): void {
    if (this.svg.current)
      this.behavior.transform(
        select(this.svg.current),
        zoomIdentity.translate(x, y).scale(scale),
      );
  }

  adjust(factor: number, { x, y }: Point = { x: 0, y: 0 }): void {
    if (!this.svg.current) return;
    this.behavior.scaleBy(select(this.svg.current), factor);
    this.behavior.translateBy(select(this.svg.current), x, y);
    this.isChosen = true;
  }

  isInView({ x, y }: Point, room: Size): boolean {
    const [left, top] = this.transform.apply([x, y]);
    return left > 0 && top > 0 && left < room.width && top < room.height;
  }

  /** Returns whether the key means something. */
  press({ key, shiftKey }: KeyboardEvent, fit: () => void): boolean {
    const way = shiftKey && ARROW_KEYS[key];
    if (way) this.adjust(1, { x: -PAN_STEP * way.x, y: -PAN_STEP * way.y });
    else if ("+=-".includes(key)) this.adjust(key === "-" ? 0.8 : 1.25);
    else if (key === "0") fit();
    else return false;
    return true;
  }
}

/** `isTaken` tells the events that mean something else to the picture. */
export function usePanZoom(
  isTaken: (event: Input) => boolean = () => false,
): PanZoom {
  const view = useMemo(() => new PanZoom(), []);
  useLayoutEffect(() => view.attach(isTaken), []);
  return view;
}

export function ZoomButtons({
  view,
  fit,
}: {
  view: PanZoom;
  fit(): void;
}): JSX.Element {
  return (
    <>
      <IconButton
        name="minus"
        label="Zoom out"
        onClick={() => view.adjust(0.8)}
      />
      <IconButton
        name="plus"
        label="Zoom in"
        onClick={() => view.adjust(1.25)}
      />
      <IconButton name="fit" label="Fit" onClick={fit} />
    </>
  );
}

/** Along one axis, centres the picture if it fits, and otherwise a point as far as its edges allow. */
function offset(point: number, extent: number, room: number): number {
  const slack = room - extent;
  return slack >= 0
    ? slack / 2
    : Math.min(0, Math.max(slack, room / 2 - point));
}

/** Where the corner of a picture goes, so that it is seen whole or else around a point. */
export function cornerFor(
  picture: Size,
  { x, y }: Point,
  scale: number,
  room: Size,
): Point {
  return {
    x: offset(scale * x, scale * picture.width, room.width),
    y: offset(scale * y, scale * picture.height, room.height),
  };
}

/** A plain wheel or one finger scrolls the page, unless the picture has the focus. */
function isForPicture(svg: SVGSVGElement, event: Input): boolean {
  const hasFocus = document.activeElement === svg;
  if (event.type === "wheel") return hasFocus || event.ctrlKey || event.metaKey;
  if ("touches" in event) return hasFocus || event.touches.length > 1;
  return event.button === 0;
}
