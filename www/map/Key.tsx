// What a map's marks mean: beside it on the page, and under it in a saved picture.
import type { JSX } from "preact";
import type { MapSquare, StateMap } from "../engine/engine";
import type { Image } from "../ui/ImageButtons";
import { abridged, count, Prose } from "../ui/Prose";
import { FLAG, Floor, type FloorProps, Hatch } from "./Floor";
import { frameOf } from "./frame";
import { spotsOf } from "./Robots";
import { byCell } from "./walkers";

interface Entry {
  kind: "violating" | "safe" | "doomed" | "unreached" | "flagged" | "remark";
  /** With code in backticks. */
  text: string;
}

function shadings({ cells, across, up, invariant, goal }: StateMap): Entry[] {
  if (!cells)
    return [
      {
        kind: "remark",
        text: "The system is too large to list, so no cell is shaded.",
      },
    ];
  const where = (wanted: (square: MapSquare) => unknown): number =>
    cells.filter(wanted).length;
  const [violating, doomed] = [
    where((square) => square.violating),
    where((square) => square.doomed),
  ];
  const unreached =
    (across[1] - across[0] + 1) * (up[1] - up[0] + 1) - cells.length;
  const entries: Entry[] = [];
  if (invariant && violating > 0) {
    const within = `in ${count(violating, "cell")}`;
    const text = goal
      ? `Can be stranded ${within}, with no way to \`${goal}\``
      : `\`${invariant}\` can be false ${within}`;
    entries.push({ kind: "violating", text });
  } else if (invariant) {
    const text = goal
      ? "Can be stranded nowhere"
      : `\`${invariant}\` is always true`;
    entries.push({ kind: "safe", text });
  }
  if (doomed > 0) {
    const text = `Can be bound for a deadlock in ${count(doomed, "cell")}`;
    entries.push({ kind: "doomed", text });
  }
  if (unreached > 0) {
    const text = `Never gets to ${count(unreached, "cell")}`;
    entries.push({ kind: "unreached", text });
  }
  if (where(({ hasGoal }) => hasGoal) > 0)
    entries.push({ kind: "flagged", text: `\`${goal}\`` });
  return entries;
}

/** The shadings, and who is on each cell that has no room for the names. */
function entriesOf(floor: FloorProps): Entry[] {
  const { map, axes, walkers, position, room, fontSize } = floor;
  const frame = frameOf(map, axes, room, fontSize);
  const tagged = spotsOf(walkers, position, frame, fontSize)
    .filter(({ tag }) => tag)
    .map(({ name }) => name);
  const nameless = byCell(walkers.length > 1 ? walkers : [], position)
    .filter(({ names }) => names.some((name) => !tagged.includes(name)))
    .map(
      ({ place, names }): Entry => ({
        kind: "remark",
        text: `At (${place.join(", ")}): ${abridged(names)}`,
      }),
    );
  return [...shadings(map), ...nameless];
}

export function Key(floor: FloorProps): JSX.Element {
  return (
    <ul aria-label="Key">
      {entriesOf(floor).map(({ kind, text }) => (
        <li key={text} class={kind}>
          {kind === "flagged" && (
            <svg viewBox="-8 -8 16 16" aria-hidden="true">
              <path class="flag" d={FLAG} />
            </svg>
          )}
          <span>
            <Prose text={text} />
          </span>
        </li>
      ))}
    </ul>
  );
}

const HATCH = "hatch-of-the-key";
/** Lines of at most 70 characters, unless a word is longer. */
const LINE = /\S.{0,69}(?=\s|$)|\S+/g;

/** The map over its key, which starts with the moment that it shows. */
export function imageWithKey(
  floor: FloorProps,
  moment: string | undefined,
): Image {
  const { map, axes, room, fontSize } = floor;
  const { size, left } = frameOf(map, axes, room, fontSize);
  const entries = entriesOf(floor);
  if (moment) entries.unshift({ kind: "remark", text: moment });
  const lines = entries.flatMap(({ kind, text }) =>
    (text.replaceAll("`", "").match(LINE) ?? []).map((words, row) => ({
      mark: row === 0 ? kind : undefined,
      indent: kind === "remark" ? 0 : 1.7 * fontSize,
      words,
    })),
  );
  const [pitch, side] = [1.6 * fontSize, 1.2 * fontSize];
  const swatch = { y: -side / 2, width: side, height: side };
  const shapes = (
    <>
      <Floor {...floor} />
      <g class="cells" font-size={fontSize}>
        <Hatch id={HATCH} />
        {lines.map(({ mark, indent, words }, row) => (
          <g
            key={row}
            transform={`translate(${left} ${size.height + (row + 1) * pitch})`}
          >
            {mark === "flagged" ? (
              <path
                class="flag"
                d={FLAG}
                transform={`translate(${side / 2})`}
              />
            ) : (
              mark &&
              mark !== "remark" && (
                <>
                  <rect
                    class={mark === "safe" ? "reached" : mark}
                    {...swatch}
                  />
                  {mark === "violating" && (
                    <rect fill={`url(#${HATCH})`} {...swatch} />
                  )}
                  <rect class="rules" {...swatch} />
                </>
              )
            )}
            <text class="meaning" x={indent} y={0.35 * fontSize}>
              {words}
            </text>
          </g>
        ))}
      </g>
    </>
  );
  const widths = lines.map(
    ({ indent, words }) => left + indent + 0.6 * fontSize * words.length,
  );
  return {
    shapes,
    size: {
      width: Math.max(size.width, ...widths),
      height: size.height + (lines.length + 0.5) * pitch,
    },
  };
}
