// The components' own graphs side by side, in step with the run.
import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { type Run, runOn } from "../session/run";
import type { Session } from "../session/session";
import { ForeignRun } from "../ui/ForeignRun";
import { ImageButtons } from "../ui/ImageButtons";
import { Result } from "../ui/Result";
import { Scroller } from "../ui/Scroller";
import { type Room, useRoom } from "../ui/use-room";
import { type Diagram, isPlaced } from "./diagram";
import { Export } from "./Export";
import { FONT_SIZE, SMALLEST_SCALE, scaleToFit } from "./layout/skeleton";
import { type Picture, useLayout } from "./layout/use-layout";
import { type Panel, sideBySide } from "./placement";
import { readableDiagrams } from "./readable-diagrams";
import { Shapes } from "./Shapes";
import { type DrawingOfModel, useDrawing } from "./use-drawing";
import { writtenDiagrams } from "./written-diagram";

const MAX_SHOWN = 12;
/** In pixels: the least width that a graph is laid out for, that for one as it is written,
 * and what its figure adds around it. */
const LEAST_WIDTH = 250;
const WRITTEN_WIDTH = 480;
const FRAME = { width: 8, height: 28 };

export function ComponentGraphs({
  session,
  system,
}: {
  session: Session;
  system: string;
}): JSX.Element {
  const components = session.componentsOf(system);
  const shown = components.slice(0, MAX_SHOWN);
  const below = session.run.value;
  const run = runOn(system, below);
  const [element, whole] = useRoom<HTMLDivElement>();
  const room = useMemo(
    () =>
      whole && {
        width: Math.max(LEAST_WIDTH, whole.width / shown.length - FRAME.width),
        height: whole.height - FRAME.height,
      },
    [whole, shown.length],
  );
  const pictures = useMemo(() => new Map<string, Picture | undefined>(), []);
  const panels = (): Panel[] =>
    shown.flatMap((title) => {
      const picture = pictures.get(title);
      return picture ? { title, picture } : [];
    });
  return (
    <div class="figure">
      <div ref={element} class="canvas">
        <Scroller label="Graphs of the components">
          <div class="component-graphs">
            {shown.map((name) => (
              <ComponentGraph
                key={name}
                {...{ session, name, room }}
                ofSystem={run}
                onPicture={(picture) => pictures.set(name, picture)}
              />
            ))}
            {components.length > MAX_SHOWN && (
              <p class="hint">
                Choose any of the other {components.length - MAX_SHOWN} above.
              </p>
            )}
          </div>
        </Scroller>
      </div>
      <p class="caption">
        {below && !run && <ForeignRun system={below.system} />}
      </p>
      <Result of={session.model.value} class="figure-tools">
        <ImageButtons
          fileName={`${system}-components`}
          image={() => imageOf(panels())}
        />
        <Export session={session} system={system} panels={panels} isOwnGraph />
      </Result>
    </div>
  );
}

function imageOf(panels: Panel[]): { shapes: JSX.Element; size: Room } {
  const { placed, size } = sideBySide(panels);
  const shapes = (
    <>
      {placed.map(({ picture, title, corner, heading }) => (
        <g key={title} class="diagram">
          <text
            {...heading}
            font-size={FONT_SIZE}
            font-weight={600}
            text-anchor="middle"
          >
            {title}
          </text>
          <g transform={`translate(${corner.x} ${corner.y})`}>
            <Shapes {...picture} />
          </g>
        </g>
      ))}
    </>
  );
  return { shapes, size };
}

/** A thumbnail cannot be panned, so it gives up the places of states if they do not fit. */
function thumbnails(
  drawing: DrawingOfModel,
  name: string,
  run: Run | undefined,
): Diagram[] {
  const diagramsOf = ({ written, ...drawing }: DrawingOfModel): Diagram[] =>
    written
      ? writtenDiagrams(written, name, run, { isCompact: true })
      : readableDiagrams(drawing, { run });
  const free = {
    ...drawing,
    states: drawing.states.map(({ place: _, ...state }) => state),
    written: drawing.written && { ...drawing.written, places: undefined },
  };
  const wanted = diagramsOf(drawing);
  return wanted.some(isPlaced) ? [...wanted, ...diagramsOf(free)] : wanted;
}

function ComponentGraph({
  session,
  name,
  ofSystem,
  room,
  onPicture,
}: {
  session: Session;
  name: string;
  ofSystem: Run | undefined;
  room: Room | undefined;
  onPicture(picture: Picture | undefined): void;
}): JSX.Element {
  const share = useMemo(() => runOn(name, ofSystem), [ofSystem]);
  const [query, drawing, run] = useDrawing(session, name, {
    run: share,
    isPart: true,
  });
  const diagrams = useMemo(
    () => drawing && thumbnails(drawing, name, run),
    [drawing, run],
  );
  // Lines of text cannot be rearranged as states can, so they may take more width.
  const offered = useMemo(
    () =>
      room && drawing?.written
        ? { ...room, width: Math.max(room.width, WRITTEN_WIDTH) }
        : room,
    [room, Boolean(drawing?.written)],
  );
  const [picture] = useLayout(name, diagrams, offered);
  useLayoutEffect(() => onPicture(picture));
  const { width = 0, height = 0 } = picture?.layout ?? {};
  const scale =
    room && picture
      ? Math.max(
          SMALLEST_SCALE,
          Math.min(1.1, scaleToFit(picture.layout, room)),
        )
      : 1;
  // A picture that outgrows its room widens its figure, and the others shrink as far as they can be read.
  return (
    <figure style={{ minWidth: SMALLEST_SCALE * width + FRAME.width }}>
      <figcaption>
        {name} {picture?.diagram.isExcerpt && <span class="hint">in part</span>}
      </figcaption>
      <Result of={query}>
        <svg
          class="thumbnail"
          role="img"
          aria-label={`Graph of the component ${name}`}
          width={scale * width}
          height={scale * height}
          viewBox={`0 0 ${width} ${height}`}
        >
          {picture && <Shapes {...picture} />}
        </svg>
      </Result>
    </figure>
  );
}
