// The components that walk on a map.
import type { Run } from "../session/run";
import { type Axes, type Variable, valuesOn } from "./variables";

const MAX_WALKERS = 200;

export type Place = [x: number, y: number];

export interface Walker {
  name: string;
  /** Where each step starts, and then where the last one ends. */
  places: Place[];
}

/** The owner of the axes, and then the other components that have variables of the same names. */
export function walkersOn(
  run: Run,
  [across, up]: Axes,
  variables: Variable[],
): Walker[] {
  const twins = variables.filter(
    ({ name, component }) =>
      name === across.name && component !== across.component,
  );
  const others =
    across.component === up.component ? twins.slice(0, MAX_WALKERS) : [];
  return [
    [across, up] as Axes,
    ...others.map((twin): Axes => [twin, { ...up, component: twin.component }]),
  ]
    .map(([x, y]) => {
      const [xs, ys] = [valuesOn(run, x), valuesOn(run, y)];
      return {
        name: x.component,
        places: xs
          .slice(0, ys.length)
          .map((value, index): Place => [value, ys[index] ?? 0]),
      };
    })
    .filter(({ places }) => places.length > 0);
}

/** The cells that have somebody on them at a position in the run. */
export function byCell(
  walkers: Walker[],
  position: number,
): { place: Place; names: string[] }[] {
  const cells = new Map<string, { place: Place; names: string[] }>();
  for (const { name, places } of walkers) {
    const place = places[position];
    if (!place) continue;
    const cell = cells.get(String(place)) ?? { place, names: [] };
    cell.names.push(name);
    cells.set(String(place), cell);
  }
  return [...cells.values()];
}
