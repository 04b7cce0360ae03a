// A system seen from above: where it can be, where it can be stranded, and its run as a walk.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { explorer, type MapSquare, type StateMap } from "../engine/engine";
import type { Run } from "../session/run";
import type { Session } from "../session/session";
import { useAnswer } from "../session/use-answer";
import { ImageButtons } from "../ui/ImageButtons";
import { count } from "../ui/Prose";
import { Result } from "../ui/Result";
import { Status } from "../ui/Status";
import { useRoom } from "../ui/use-room";
import { FLAG, Floor, frameOf, type Place, type Walker } from "./Floor";
import { type Axes, naturalAxes, type Variable, valuesOn } from "./variables";

const MAX_WALKERS = 12;
const MAX_OFFERED = 500;
const MAX_SPOKEN = 30;

interface Props {
  session: Session;
  system: string;
  /** At least two. */
  variables: Variable[];
}

/** The owner of the axes, and then the other components that have variables of the same names. */
function walkersOn(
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
  ].map(([x, y]) => {
    const [xs, ys] = [valuesOn(run, x), valuesOn(run, y)];
    return {
      name: x.component,
      places: xs
        .slice(0, ys.length)
        .map((value, index): Place => [value, ys[index] ?? 0]),
    };
  });
}

export function MapView({ session, system, variables }: Props): JSX.Element {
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
  const query = useAnswer(
    session,
    `${across} ${up}`,
    ({ source }, job) =>
      explorer.call("stateMap", [source, system, { across, up, check }], job),
    [check],
  );
  const map = query.value.value;
  const run = session.run.value;
  const walkers = run ? walkersOn(run, axes, variables) : [];
  const [element, room] = useRoom<HTMLDivElement>();
  const drawn = useRef<SVGGElement>(null);
  const fontSize = Math.max(12, Math.min(20, (room?.height ?? 0) / 24));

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
        {map && room && (
          <Floor
            {...{ map, axes, walkers, room, fontSize, drawn }}
            position={run?.position ?? 0}
            label={`Map of ${system}, by ${across} and ${up}. ${description(map, walkers[0]?.places[run?.position ?? 0])}`}
          />
        )}
      </Result>
      <Status query={query} doing="Mapping" />
      <div class="map-legend">
        {run && walkers[0]?.places[0] && <Moment run={run} />}
        {map && (
          <Result of={query}>
            <Keys map={map} />
          </Result>
        )}
        <div class="axes">
          {picker(0, "Across")}
          {picker(1, "Up")}
        </div>
        <div class="figure-tools">
          {map && room && (
            <ImageButtons
              fileName={`${system}-map`}
              drawn={drawn}
              size={frameOf(map, axes, room, fontSize).size}
            />
          )}
        </div>
      </div>
    </div>
  );
}

function Moment({
  run: { position, step, findingAt },
}: {
  run: Run;
}): JSX.Element {
  return (
    <p class={position === findingAt ? "moment found" : "moment"}>
      {step ? (
        <>
          Step {position + 1}: <code>{step.action}</code>
        </>
      ) : (
        `After ${count(position, "step")}`
      )}
    </p>
  );
}

function Keys({
  map: { cells, across, up, invariant, goal },
}: {
  map: StateMap;
}): JSX.Element {
  if (!cells)
    return (
      <p class="hint">The system is too large to list, so no cell is shaded.</p>
    );
  const where = (wanted: (square: MapSquare) => unknown): number =>
    cells.filter(wanted).length;
  const [violating, doomed] = [
    where((square) => square.violating),
    where((square) => square.doomed),
  ];
  const unreached =
    (across[1] - across[0] + 1) * (up[1] - up[0] + 1) - cells.length;
  const within = violating > 0 ? `in ${count(violating, "cell")}` : "nowhere";
  return (
    <ul aria-label="Key">
      {invariant && (
        <li class={violating > 0 ? "violating" : "safe"}>
          <span>
            {goal ? (
              <>
                Can be stranded {within}
                {violating > 0 && (
                  <>
                    , with no way to <code>{goal}</code>
                  </>
                )}
              </>
            ) : (
              <>
                <code>{invariant}</code>{" "}
                {violating > 0 ? `can be false ${within}` : "is always true"}
              </>
            )}
          </span>
        </li>
      )}
      {doomed > 0 && (
        <li class="doomed">
          Can be bound for a deadlock in {count(doomed, "cell")}
        </li>
      )}
      {unreached > 0 && (
        <li class="unreached">Never gets to {count(unreached, "cell")}</li>
      )}
      {where(({ hasGoal }) => hasGoal) > 0 && (
        <li class="flagged">
          <svg viewBox="-8 -8 16 16" aria-hidden="true">
            <path class="flag" d={FLAG} />
          </svg>
          <code>{goal}</code>
        </li>
      )}
    </ul>
  );
}

function description(
  { cells = [] }: StateMap,
  place: Place | undefined,
): string {
  const shaded = cells
    .filter(({ violating }) => violating)
    .map(({ x, y }) => `(${x}, ${y})`);
  const listed =
    shaded.sort().slice(0, MAX_SPOKEN).join(" ") +
    (shaded.length > MAX_SPOKEN ? " …" : "");
  return `${place ? `It is at (${place.join(", ")}). ` : ""}Shaded: ${listed || "none"}.`;
}
