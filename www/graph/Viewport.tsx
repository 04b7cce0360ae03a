// A picture that can be walked, panned, zoomed, fitted and downloaded.
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { ImageButtons } from "../ui/ImageButtons";
import type { Size } from "./layout/geometry";
import { SMALLEST_SCALE, scaleToFit } from "./layout/skeleton";
import type { Picture } from "./layout/use-layout";
import { cornerFor, usePanZoom, ZoomButtons } from "./pan-zoom";
import { Outline, Shapes, spline } from "./Shapes";
import { focusOf, useWalk, WALK_KEYS, type Walk } from "./use-walk";

/** The scale of a picture that cannot be read whole. */
const CLOSE_UP = 0.9;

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
  const view = usePanZoom();
  const [isWalking, setIsWalking] = useState(false);
  const { diagram, layout } = picture;
  const walk = useWalk(diagram);
  // The page renders several times between two pictures, and the shapes are most of it.
  const shapes = useMemo(() => <Shapes {...picture} />, [diagram, layout]);
  const focus = layout.nodes[isWalking ? walk.node : focusOf(diagram)];

  const show = (scale: number): void =>
    view.show(cornerFor(layout, focus ?? { x: 0, y: 0 }, scale, room), scale);
  const whole = Math.min(largestScale(room), scaleToFit(layout, room));
  const fit = (): void => {
    show(whole);
    view.isChosen = whole < SMALLEST_SCALE;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (!view.press(event, fit)) {
      if (!walk.press(event.key)) return;
      setIsWalking(true);
    }
    event.preventDefault();
  };

  useLayoutEffect(() => {
    if (!focus) return;
    if (!view.isChosen) show(whole < SMALLEST_SCALE ? CLOSE_UP : whole);
    else if (isWalking && !view.isInView(focus, room)) show(view.transform.k);
  }, [layout, room, focus]);

  return (
    // At a size in pixels, the browser need not lay the shapes out again when their surroundings change.
    <div class="viewport" style={{ ...room }}>
      <svg
        ref={view.svg}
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
        <g ref={view.moved}>
          {isWalking && <Cursor picture={picture} walk={walk} />}
          {shapes}
        </g>
      </svg>
      <p class="walk" aria-live="polite">
        {isWalking && <span>{walk.words}</span>}
        {isWalking && <span class="hint">{WALK_KEYS}</span>}
      </p>
      <div class="figure-tools">
        <ImageButtons
          fileName={fileName}
          image={() => ({ shapes: view.moved.current, size: layout })}
        />
        {children}
        <ZoomButtons view={view} fit={fit} />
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
