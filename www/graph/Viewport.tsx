// A picture that can be walked, panned, zoomed, fitted and downloaded.
import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { IconButton } from "../ui/Icon";
import { ImageButtons } from "../ui/ImageButtons";
import type { Box, Size } from "./layout/geometry";
import { SMALLEST_SCALE, scaleToFit } from "./layout/skeleton";
import type { Picture } from "./layout/use-layout";
import { Outline, Shapes, spline } from "./Shapes";
import { focusOf, useWalk, WALK_KEYS, type Walk } from "./use-walk";

/** The scale of a picture that cannot be read whole. */
const CLOSE_UP = 0.9;
const PAN_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};

interface Props {
  picture: Picture;
  room: Size;
  label: string;
  fileName: string;
  /** Further downloads. */
  children?: ComponentChildren;
}

export function Viewport({
  picture,
  room,
  label,
  fileName,
  children,
}: Props): JSX.Element {
  const svg = useRef<SVGSVGElement>(null);
  const moved = useRef<SVGGElement>(null);
  /** Once the user has chosen a view, it stays where it is. */
  const isChosen = useRef(false);
  const [isWalking, setIsWalking] = useState(false);
  const { diagram, layout } = picture;
  const walk = useWalk(diagram);
  const focus = layout.nodes[isWalking ? walk.node : focusOf(diagram)];

  const behavior = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        .scaleExtent([0.05, 6])
        .clickDistance(4)
        .filter(isForPicture)
        .on(
          "zoom",
          ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
            moved.current?.setAttribute("transform", transform.toString());
            if (sourceEvent) isChosen.current = true;
          },
        ),
    [],
  );
  const show = (scale: number): void => {
    if (!svg.current) return;
    const x = offset(scale * (focus?.x ?? 0), scale * layout.width, room.width);
    const y = offset(
      scale * (focus?.y ?? 0),
      scale * layout.height,
      room.height,
    );
    behavior.transform(
      select(svg.current),
      zoomIdentity.translate(x, y).scale(scale),
    );
  };
  const whole = Math.min(largestScale(room), scaleToFit(layout, room));
  const fit = (): void => {
    show(whole);
    isChosen.current = whole < SMALLEST_SCALE;
  };
  const adjust = (factor: number, [x, y] = [0, 0]): void => {
    if (!svg.current) return;
    behavior.scaleBy(select(svg.current), factor);
    behavior.translateBy(select(svg.current), x, y);
    isChosen.current = true;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.shiftKey && key in PAN_KEYS) adjust(1, PAN_KEYS[key]);
    else if ("+=-".includes(key)) adjust(key === "-" ? 0.8 : 1.25);
    else if (key === "0") fit();
    else if (walk.press(key)) setIsWalking(true);
    else return;
    event.preventDefault();
  };

  useLayoutEffect(() => {
    if (svg.current) select(svg.current).call(behavior);
  }, []);
  useLayoutEffect(() => {
    if (!svg.current || !focus) return;
    if (!isChosen.current) show(whole < SMALLEST_SCALE ? CLOSE_UP : whole);
    else if (isWalking && !isInView(svg.current, focus, room))
      show(zoomTransform(svg.current).k);
  }, [layout, room, focus]);

  return (
    <div class="viewport">
      <svg
        ref={svg}
        role="application"
        aria-roledescription="graph"
        aria-label={label}
        tabindex={0}
        onKeyDown={onKeyDown}
        onFocus={({ currentTarget }) =>
          setIsWalking(currentTarget.matches(":focus-visible"))
        }
        onBlur={() => setIsWalking(false)}
        onPointerDown={() => setIsWalking(false)}
      >
        <g ref={moved}>
          {isWalking && <Cursor picture={picture} walk={walk} />}
          <Shapes {...picture} />
        </g>
      </svg>
      <p class="walk" aria-live="polite">
        {isWalking && <span>{walk.words}</span>}
        {isWalking && <span class="hint">{WALK_KEYS}</span>}
      </p>
      <div class="figure-tools">
        <ImageButtons fileName={fileName} drawn={moved} size={layout} />
        {children}
        <IconButton name="minus" label="Zoom out" onClick={() => adjust(0.8)} />
        <IconButton name="plus" label="Zoom in" onClick={() => adjust(1.25)} />
        <IconButton name="fit" label="Fit" onClick={fit} />
      </div>
    </div>
  );
}

function Cursor({
  picture: { layout },
  walk,
}: {
  picture: Picture;
  walk: Walk;
}): JSX.Element {
  const [place, curve] = [
    layout.nodes[walk.node],
    layout.edges[walk.edge ?? -1],
  ];
  return (
    <g class="cursor">
      {curve && <path d={spline(curve.points)} />}
      {place && <Outline place={place} margin={3} name="ring" />}
    </g>
  );
}

/** A tiny automaton is not blown up to fill its room, but a large room gets larger type. */
function largestScale({ width, height }: Size): number {
  return Math.max(1.25, Math.min(width / 600, height / 240));
}

function isInView(svg: SVGSVGElement, { x, y }: Box, room: Size): boolean {
  const [left, top] = zoomTransform(svg).apply([x, y]);
  return left > 0 && top > 0 && left < room.width && top < room.height;
}

/** Along one axis, centres the picture if it fits, and otherwise a point as far as its edges allow. */
function offset(point: number, extent: number, room: number): number {
  const slack = room - extent;
  return slack >= 0
    ? slack / 2
    : Math.min(0, Math.max(slack, room / 2 - point));
}

/** A plain wheel or one finger scrolls the page, unless the picture has the focus. */
function isForPicture(
  this: SVGSVGElement,
  event: MouseEvent | TouchEvent,
): boolean {
  const hasFocus = document.activeElement === this;
  if (event.type === "wheel") return hasFocus || event.ctrlKey || event.metaKey;
  if ("touches" in event) return hasFocus || event.touches.length > 1;
  return event.button === 0;
}
