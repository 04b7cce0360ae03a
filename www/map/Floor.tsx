// A grid of cells, with a robot and its trail.
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import type { MapSquare, StateMap } from "../engine/engine";
import type { Room } from "../ui/use-room";
import { type Frame, frameOf } from "./frame";
import { Robots, spotsOf } from "./Robots";
import { type Axes, showValue } from "./variables";
import type { Place, Walker } from "./walkers";

export interface FloorProps {
  map: StateMap;
  axes: Axes;
  /** The first is the one whose variables are the axes. */
  walkers: Walker[];
  position: number;
  room: Room;
  /** Of the type, in pixels. */
  fontSize: number;
}

/** With smaller cells the lines between them would be all that one sees. */
const LEAST_RULED = 7;
export const FLAG = "M-4 7v-14l10 4l-10 4";

/** Round values, far enough apart to be labelled. */
function ticks(
  [least, greatest]: [number, number],
  fewestApart: number,
): number[] {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(fewestApart)));
  const step =
    [1, 2, 5]
      .map((digit) => digit * power)
      .find((step) => step >= fewestApart) ?? 10 * power;
  const first = Math.ceil(least / step) * step;
  return Array.from(
    { length: Math.floor((greatest - first) / step) + 1 },
    (_, index) => first + index * step,
  );
}

export function Floor({
  map,
  axes,
  walkers,
  position,
  room,
  fontSize,
}: FloorProps): JSX.Element {
  const hatch = useId();
  const frame = frameOf(map, axes, room, fontSize);
  const { cell, left, top, right, bottom, centre } = frame;
  const side = Math.min(cell.width, cell.height);
  const squares = (wanted: (square: MapSquare) => unknown): string =>
    (map.cells ?? [])
      .filter(wanted)
      .map(({ x, y }) => {
        const [across, down] = centre([x, y]);
        return `M${across - cell.width / 2} ${down - cell.height / 2}h${cell.width}v${cell.height}h${-cell.width}z`;
      })
      .join("");
  const rules =
    side < LEAST_RULED
      ? []
      : [
          ...ticks(map.across, 1).map(
            (x) => `M${centre([x, 0])[0] - cell.width / 2} ${top}V${bottom}`,
          ),
          ...ticks(map.up, 1).map(
            (y) => `M${left} ${centre([0, y])[1] - cell.height / 2}H${right}`,
          ),
        ];
  const whole = { x: left, y: top, width: right - left, height: bottom - top };
  const widest = Math.max(
    ...map.across.map((x) => showValue(axes[0], x).length),
  );
  return (
    <g class="cells" font-size={fontSize}>
      <Hatch id={hatch} />
      <rect class={map.cells ? "unreached" : "reached"} {...whole} />
      <path class="reached" d={squares(() => true)} />
      <path class="doomed" d={squares(({ doomed }) => doomed)} />
      <path class="violating" d={squares(({ violating }) => violating)} />
      <path fill={`url(#${hatch})`} d={squares(({ violating }) => violating)} />
      <path class="rules" d={rules.join("")} />
      <rect class="rules" {...whole} />
      {side < 2 * fontSize ? (
        <path class="goal-squares" d={squares(({ hasGoal }) => hasGoal)} />
      ) : (
        map.cells
          ?.filter(({ hasGoal }) => hasGoal)
          .map(({ x, y }) => {
            const [across, down] = centre([x, y]);
            const scale = Math.min(side / 60, fontSize / 11);
            const corner = [
              across - cell.width / 2 + 10 * scale,
              down + cell.height / 2 - 11 * scale,
            ];
            return (
              <path
                key={`${x} ${y}`}
                class="flag"
                d={FLAG}
                transform={`translate(${corner}) scale(${scale})`}
              />
            );
          })
      )}
      <g class="axis" text-anchor="middle">
        {ticks(map.across, (fontSize * (0.65 * widest + 0.6)) / cell.width).map(
          (x) => (
            <text key={x} x={centre([x, 0])[0]} y={bottom + 1.15 * fontSize}>
              {showValue(axes[0], x)}
            </text>
          ),
        )}
        <text x={(left + right) / 2} y={bottom + 2.4 * fontSize}>
          {axes[0].id}
        </text>
        {ticks(map.up, (1.4 * fontSize) / cell.height).map((y) => (
          <text
            key={`up ${y}`}
            x={left - 0.5 * fontSize}
            y={centre([0, y])[1] + 0.35 * fontSize}
            text-anchor="end"
          >
            {showValue(axes[1], y)}
          </text>
        ))}
        <text
          transform={`translate(${fontSize} ${(top + bottom) / 2}) rotate(-90)`}
        >
          {axes[1].id}
        </text>
      </g>
      <Trail
        places={walkers[0]?.places ?? []}
        position={position}
        frame={frame}
      />
      <Robots spots={spotsOf(walkers, position, frame, fontSize)} />
    </g>
  );
}

export function Hatch({ id }: { id: string }): JSX.Element {
  return (
    <pattern
      id={id}
      width={7}
      height={7}
      patternUnits="userSpaceOnUse"
      patternTransform="rotate(45)"
    >
      <path class="hatch" d="M3.5 0v7" />
    </pattern>
  );
}

/** An arrow for each move. Each keeps to its right, so that a way back lies beside the way there. */
function Trail({
  places,
  position,
  frame,
}: {
  places: Place[];
  position: number;
  frame: Frame;
}): JSX.Element {
  const side = Math.max(8, Math.min(frame.cell.width, frame.cell.height, 110));
  const arrows = new Map<string, string>();
  for (let step = places.length - 2; step >= 0; step -= 1) {
    const [[x, y], [toX, toY]] = [
      frame.centre(places[step] as Place),
      frame.centre(places[step + 1] as Place),
    ];
    const length = Math.hypot(toX - x, toY - y);
    if (length === 0) continue;
    const [dx, dy] = [(toX - x) / length, (toY - y) / length];
    const at = (along: number, right: number): string =>
      `${x + along * dx - right * dy} ${y + along * dy + right * dx}`;
    const [inset, lane, barb] = [
      Math.min(0.24 * side, length / 4),
      0.09 * side,
      2 + 0.05 * side,
    ];
    const end = length - inset;
    const path = `M${at(inset, lane)}L${at(end, lane)}M${at(end - 1.3 * barb, lane - barb)}L${at(end, lane)}L${at(end - 1.3 * barb, lane + barb)}`;
    if (arrows.get(path) !== "current")
      arrows.set(
        path,
        step === position ? "current" : step < position ? "taken" : "ahead",
      );
  }
  return (
    <g class="trail" stroke-width={Math.max(1.5, side / 30)}>
      {[...arrows].map(([path, when]) => (
        <path key={path} class={when} d={path} />
      ))}
    </g>
  );
}
