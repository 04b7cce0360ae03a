// The robots on a map. Those on one cell share it, so that none hides another.
import type { JSX } from "preact";
import type { Frame } from "./frame";
import { byCell, type Place, type Walker } from "./walkers";

const ROBOT =
  "M-8-5h16a3 3 0 0 1 3 3v9a3 3 0 0 1-3 3h-16a3 3 0 0 1-3-3v-9a3 3 0 0 1 3-3zM-1-5v-3.3a2.2 2.2 0 1 1 2 0v3.3z";
const FACE = "M-4.5 0v1.5M4.5 0v1.5M-3 6h6";
/** Of a robot at scale 1, with its outline. */
const ROBOT_SIZE = 25;
const NAME_SIZE = 11;
const LETTER_WIDTH = 0.56 * NAME_SIZE;

export interface Spot {
  name: string;
  place: Place;
  isFirst: boolean;
  centre: Place;
  scale: number;
  /** As much of its name as there is room for. A robot that is alone on the map needs none. */
  tag: string | undefined;
}

export function spotsOf(
  walkers: Walker[],
  position: number,
  frame: Frame,
  fontSize: number,
): Spot[] {
  const { cell, left, top, right, bottom } = frame;
  const usual = Math.max(
    0.6,
    Math.min(Math.min(cell.width, cell.height) / 52, fontSize / 7),
  );
  const spots = byCell(walkers, position).flatMap(({ place, names }) => {
    const [x, y] = frame.centre(place);
    if (x < left || x > right || y < top || y > bottom) return [];
    const columns = Math.ceil(Math.sqrt(names.length));
    const rows = Math.ceil(names.length / columns);
    const [width, height] = [cell.width / columns, cell.height / rows];
    return names.map((name, index): Spot => {
      const isFirst = name === walkers[0]?.name;
      const hasTag = walkers.length > 1 && height >= 2.2 * NAME_SIZE;
      const short = /\[(.*)\]$/.exec(name)?.[1] ?? name;
      const tag = [name, short].find(
        (text) => hasTag && text.length * LETTER_WIDTH < width,
      );
      const room = Math.min(width, height - (tag ? NAME_SIZE + 2 : 0));
      return {
        name,
        place,
        isFirst,
        tag,
        centre: [
          x + ((index % columns) - (columns - 1) / 2) * width,
          y +
            (Math.floor(index / columns) - (rows - 1) / 2) * height -
            (tag ? NAME_SIZE / 2 : 0),
        ],
        scale: Math.min(
          usual * (isFirst ? 1 : 0.75),
          names.length > 1 || tag ? room / ROBOT_SIZE : usual,
        ),
      };
    });
  });
  // In a fixed order, since a shape that changes its place in the page does not glide.
  return walkers
    .flatMap(({ name }) => spots.find((spot) => spot.name === name) ?? [])
    .reverse();
}

export function Robots({ spots }: { spots: Spot[] }): JSX.Element {
  return (
    <>
      {spots.map(({ name, place, isFirst, centre: [x, y], scale, tag }) => (
        <g
          key={name}
          class={isFirst ? "robot" : "robot other"}
          style={{ transform: `translate(${x}px, ${y}px)` }}
        >
          <title>{`${name} at ${place.join(", ")}`}</title>
          <g transform={`scale(${scale})`}>
            <path class="shell" d={ROBOT} />
            <path class="face" d={FACE} />
          </g>
          {tag && (
            <text
              y={10 * scale + NAME_SIZE}
              font-size={NAME_SIZE}
              text-anchor="middle"
            >
              {tag}
            </text>
          )}
        </g>
      ))}
    </>
  );
}
