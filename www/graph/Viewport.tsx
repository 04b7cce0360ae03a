// A picture that can be panned, zoomed, fitted and downloaded.
import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { IconButton } from "../ui/Icon";
import { downloadPng, downloadSvg } from "./image";
import type { Point } from "./layout";
import { Shapes } from "./Shapes";
import type { Picture } from "./use-layout";

const MARGIN = 18;
const LARGEST_FIT = 1.25;
const NARROW = 500;
const SMALLEST_ON_PHONE = 0.65;
/** A picture that fits only below this scale starts as a close-up instead. */
const SMALLEST_LEGIBLE = 0.42;
const CLOSE_UP = 0.7;
const PAN_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};

interface Props {
  picture: Picture;
  /** The view is fitted when this changes, and otherwise stays where it is. */
  topic: string;
  label: string;
  fileName: string;
  /** Further downloads. */
  children?: ComponentChildren;
}

export function Viewport({
  picture,
  topic,
  label,
  fileName,
  children,
}: Props): JSX.Element {
  const svg = useRef<SVGSVGElement>(null);
  const moved = useRef<SVGGElement>(null);
  const { layout } = picture;
  const focus = focusOf(picture);
  const view = useRef({
    layout,
    focus,
    isFitted: true,
    isCloseUp: false,
    width: 0,
  });
  Object.assign(view.current, { layout, focus });

  const behavior = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        .scaleExtent([0.05, 4])
        .clickDistance(4)
        .filter(isForPicture)
        .on(
          "zoom",
          ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
            moved.current?.setAttribute("transform", transform.toString());
            if (sourceEvent) view.current.isFitted = false;
          },
        ),
    [],
  );
  const fit = (smallest = 0): void => {
    if (!svg.current?.clientWidth) return;
    const { width, height } = view.current.layout;
    const { clientWidth } = svg.current;
    const across = Math.max(
      smallest,
      Math.min(LARGEST_FIT, (clientWidth - 2 * MARGIN) / width),
    );
    // The style sheet keeps this height within bounds.
    svg.current.style.height = `${across * height + 2 * MARGIN}px`;
    const { clientHeight } = svg.current;
    const scale = Math.min(across, (clientHeight - 2 * MARGIN) / height);
    const left = Math.max(MARGIN, (clientWidth - scale * width) / 2);
    behavior.transform(
      select(svg.current),
      zoomIdentity
        .translate(left, (clientHeight - scale * height) / 2)
        .scale(scale),
    );
    view.current.isFitted = true;
    view.current.isCloseUp = false;
    view.current.width = clientWidth;
  };
  const closeUp = (): void => {
    const { focus, layout } = view.current;
    if (!svg.current || !focus) return;
    const { clientWidth, clientHeight } = svg.current;
    const x = offset(focus.x, layout.width, clientWidth);
    const y = offset(focus.y, layout.height, clientHeight);
    behavior.transform(
      select(svg.current),
      zoomIdentity.translate(x, y).scale(CLOSE_UP),
    );
    view.current.isCloseUp = true;
  };
  const frame = (): void => {
    if (!svg.current?.clientWidth) return;
    // On a phone the whole picture would be unreadable, so it starts at the initial state.
    fit(svg.current.clientWidth < NARROW ? SMALLEST_ON_PHONE : 0);
    if (zoomTransform(svg.current).k < SMALLEST_LEGIBLE) closeUp();
  };
  const adjust = (factor: number, [x, y] = [0, 0]): void => {
    if (!svg.current) return;
    behavior.scaleBy(select(svg.current), factor);
    behavior.translateBy(select(svg.current), x, y);
    view.current.isFitted = false;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in PAN_KEYS) adjust(1, PAN_KEYS[event.key]);
    else if ("+=-".includes(event.key)) adjust(event.key === "-" ? 0.8 : 1.25);
    else if (event.key === "0") fit();
    else return;
    event.preventDefault();
  };

  useLayoutEffect(() => {
    if (!svg.current) return;
    select(svg.current).call(behavior);
    const observer = new ResizeObserver(() => {
      if (
        view.current.isFitted &&
        view.current.width !== svg.current?.clientWidth
      )
        requestAnimationFrame(frame);
    });
    observer.observe(svg.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(frame, [topic]);
  useLayoutEffect(() => {
    if (view.current.isFitted && view.current.isCloseUp) closeUp();
  }, [focus?.x, focus?.y]);

  const save = (write: typeof downloadSvg) => (): void => {
    if (moved.current) void write(fileName, moved.current, picture.layout);
  };
  return (
    <div class="viewport">
      <svg
        ref={svg}
        role="img"
        aria-label={label}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keys pan and zoom it
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <g ref={moved}>
          <Shapes {...picture} />
        </g>
      </svg>
      <div class="viewport-tools">
        <button
          type="button"
          class="small"
          aria-label="Download SVG"
          onClick={save(downloadSvg)}
        >
          SVG
        </button>
        <button
          type="button"
          class="small"
          aria-label="Download PNG"
          onClick={save(downloadPng)}
        >
          PNG
        </button>
        {children}
        <IconButton name="minus" label="Zoom out" onClick={() => adjust(0.8)} />
        <IconButton name="plus" label="Zoom in" onClick={() => adjust(1.25)} />
        <IconButton name="fit" label="Fit" onClick={() => fit()} />
      </div>
    </div>
  );
}

/** The state that a run is in, or else the initial one. */
function focusOf({ diagram: { nodes }, layout }: Picture): Point | undefined {
  const current = nodes.findIndex(({ marks }) => marks.includes("current"));
  return layout.nodes[
    current < 0 ? nodes.findIndex(({ initial }) => initial) : current
  ];
}

/** Along one axis of a close-up, centres a point as far as the picture's edges allow. */
function offset(point: number, extent: number, room: number): number {
  const slack = room - CLOSE_UP * extent;
  if (slack > 2 * MARGIN) return slack / 2;
  const centred = room / 2 - CLOSE_UP * point;
  return Math.min(MARGIN, Math.max(slack - MARGIN, centred));
}

/** A plain wheel or one finger scrolls the page, unless the picture has the focus. */
function isForPicture(
  this: SVGSVGElement,
  event: MouseEvent | TouchEvent,
): boolean {
  const hasFocus = document.activeElement === this;
  if (event.type === "wheel") return hasFocus || event.ctrlKey || event.metaKey;
  if ("touches" in event) return hasFocus || event.touches.length > 1;
  this.focus({ preventScroll: true });
  return event.button === 0;
}
