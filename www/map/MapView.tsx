// A system seen from above: where it can be, where it can be stranded, and its run as a walk.
import type { ComponentChildren, JSX } from "preact";
import { explorer, type StateMap } from "../engine/engine";
import { type Run, runOn } from "../session/run";
import type { Session } from "../session/session";
import { useAnswer } from "../session/use-answer";
import { ForeignRun } from "../ui/ForeignRun";
import { ImageButtons } from "../ui/ImageButtons";
import { abridged, count, Prose } from "../ui/Prose";
import { Result } from "../ui/Result";
import { Status } from "../ui/Status";
import { useRoom } from "../ui/use-room";
import { Floor } from "./Floor";
import { frameOf } from "./frame";
import { imageWithKey, Key } from "./Key";
import { type Axes, naturalAxes, type Variable } from "./variables";
import { byCell, type Walker, walkersOn } from "./walkers";

const MAX_OFFERED = 500;
const MAX_SPOKEN = 30;

interface Props {
  session: Session;
  system: string;
  /** At least two. */
  variables: Variable[];
  /** Further downloads. */
  children: ComponentChildren;
}

export function MapView({
  session,
  system,
  variables,
  children,
}: Props): JSX.Element {
  const chosen = session.picture.axes.value ?? [];
  const setChosen = (ids: string[]): void => {
    session.picture.axes.value = ids;
  };
  // The choice may have been made for another system.
  const found = [...new Set(chosen)].flatMap(
    (wanted) => variables.find(({ id }) => id === wanted) ?? [],
  );
  const axes = (
    found.length === 2
      ? found
      : (naturalAxes(variables) ?? variables.slice(0, 2))
  ) as Axes;
  const [across, up] = [axes[0].id, axes[1].id];
  const check = session.checks.selected.value?.name;
  const below = session.run.value;
  const run = runOn(system, below);
  // In a system, a component's own threshold removes nothing.
  const ignoreThreshold = run !== undefined && run.system !== system;
  const query = useAnswer(
    session,
    `${across} ${up}`,
    ({ source }, job) =>
      explorer.call(
        "stateMap",
        [source, system, { across, up, check }, { ignoreThreshold }],
        job,
      ),
    [check, ignoreThreshold],
  );
  const map = query.value.value;
  const walkers = run ? walkersOn(run, axes, variables) : [];
  const [element, room] = useRoom<HTMLDivElement>();
  const fontSize = Math.max(12, Math.min(20, (room?.height ?? 0) / 24));
  const position = run?.position ?? 0;
  const floor = map && room && { map, axes, walkers, position, room, fontSize };
  const moment = run && walkers.length > 0 ? momentOf(run) : undefined;

  const picker = (axis: number, name: string): JSX.Element => (
    <label>
      {name}
      <select
        value={axes[axis]?.id}
        onChange={({ currentTarget: { value } }) =>
          setChosen(
            axis === 0
              ? [value, value === up ? across : up]
              : [value === across ? up : across, value],
          )
        }
      >
        {variables.slice(0, MAX_OFFERED).map(({ id }) => (
          <option key={id} value={id}>
            {id}
          </option>
        ))}
      </select>
    </label>
  );
  return (
    <div class="map">
      <Result of={query} elementRef={element} class="ground">
        {floor && (
          <svg
            class="floor"
            role="img"
            aria-label={`Map of ${system}, by ${across} and ${up}. ${description(floor.map, walkers, position)}`}
            {...frameOf(floor.map, axes, floor.room, fontSize).size}
          >
            <Floor {...floor} />
          </svg>
        )}
      </Result>
      <Status query={query} doing="Mapping" />
      <div class="map-legend">
        {moment && (
          <p class={position === run?.findingAt ? "moment found" : "moment"}>
            <Prose text={moment} />
          </p>
        )}
        {below && !run && <ForeignRun system={below.system} />}
        <Result of={query}>{floor && <Key {...floor} />}</Result>
        <div class="axes">
          {picker(0, "Across")}
          {picker(1, "Up")}
        </div>
        <Result of={query} class="figure-tools">
          {floor && (
            <ImageButtons
              fileName={`${system}-map`}
              image={() => imageWithKey(floor, moment)}
            />
          )}
          {children}
        </Result>
      </div>
    </div>
  );
}

function momentOf({ position, step }: Run): string {
  return step
    ? `Step ${position + 1}: \`${step.action}\``
    : `After ${count(position, "step")}`;
}

function description(
  { cells = [] }: StateMap,
  walkers: Walker[],
  position: number,
): string {
  const shaded = cells
    .filter(({ violating }) => violating)
    .map(({ x, y }) => `(${x}, ${y})`);
  const listed =
    shaded.sort().slice(0, MAX_SPOKEN).join(" ") +
    (shaded.length > MAX_SPOKEN ? " …" : "");
  const places = byCell(walkers, position).map(({ place, names }) => {
    const who = walkers.length > 1 ? `${abridged(names)}:` : "It is";
    return `${who} at (${place.join(", ")}). `;
  });
  return `${places.slice(0, MAX_SPOKEN).join("")}Shaded: ${listed || "none"}.`;
}
