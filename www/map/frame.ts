import type { StateMap } from "../engine/engine";
import type { Room } from "../ui/use-room";
import { type Axes, showValue } from "./variables";
import type { Place } from "./walkers";

/** Where a map's cells go in a room: square if they can be, with the axes' labels outside. */
export function frameOf(
  { across, up }: StateMap,
  axes: Axes,
  room: Room,
  fontSize: number,
) {
  const [columns, rows] = [across[1] - across[0] + 1, up[1] - up[0] + 1];
  const digits = Math.max(
    ...up.map((value) => showValue(axes[1], value).length),
  );
  const [left, below, top] = [
    fontSize * (2.2 + 0.65 * digits),
    2.7 * fontSize,
    4,
  ];
  const [wide, tall] = [
    (room.width - left - top) / columns,
    (room.height - below - top) / rows,
  ];
  const side = Math.min(wide, tall, 12 * fontSize);
  const stretch = Math.max(side, 2 * fontSize);
  const cell = {
    width: Math.min(wide, stretch),
    height: Math.min(tall, stretch),
  };
  const [right, bottom] = [
    left + columns * cell.width,
    top + rows * cell.height,
  ];
  return {
    cell,
    left,
    top,
    right,
    bottom,
    size: { width: right + top, height: bottom + below },
    centre: ([x, y]: Place): Place => [
      left + (x - across[0] + 0.5) * cell.width,
      bottom - (y - up[0] + 0.5) * cell.height,
    ],
  };
}

export type Frame = ReturnType<typeof frameOf>;
