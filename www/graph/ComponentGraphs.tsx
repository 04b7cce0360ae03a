// The components' own graphs side by side, in step with the run.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Run } from "../session/run";
import type { Session } from "../session/session";
import { Result } from "../ui/Result";
import { Scroller } from "../ui/Scroller";
import { useRoom } from "../ui/use-room";
import { type Diagram, isPlaced } from "./diagram";
import { SMALLEST_SCALE, scaleToFit } from "./layout/skeleton";
import { useLayout } from "./layout/use-layout";
import { readableDiagrams } from "./readable-diagrams";
import { Shapes } from "./Shapes";
import { runOn } from "./system-diagram";
import { type DrawingOfModel, useDrawing } from "./use-drawing";
import { writtenDiagrams } from "./written-diagram";

const MAX_SHOWN = 12;

export function ComponentGraphs({
  session,
  components,
}: {
  session: Session;
  components: string[];
}): JSX.Element {
  return (
    <Scroller label="Graphs of the components">
      <div class="component-graphs">
        {components.slice(0, MAX_SHOWN).map((name) => (
          <ComponentGraph key={name} session={session} name={name} />
        ))}
        {components.length > MAX_SHOWN && (
          <p class="hint">
            Choose any of the other {components.length - MAX_SHOWN} above.
          </p>
        )}
      </div>
    </Scroller>
  );
}

/** A thumbnail cannot be panned, so it gives up the places of states if they do not fit. */
function thumbnails(
  drawing: DrawingOfModel,
  name: string,
  run: Run | undefined,
): Diagram[] {
  const diagramsOf = ({ written, ...drawing }: DrawingOfModel): Diagram[] =>
    written
      ? writtenDiagrams(written, name, runOn([name], run))
      : readableDiagrams(drawing, { run, ignoresThreshold: true });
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
}: {
  session: Session;
  name: string;
}): JSX.Element {
  const [query, run] = useDrawing(session, name);
  const drawing = query.value.value;
  const diagrams = useMemo(
    () => drawing && thumbnails(drawing, name, run),
    [drawing, run],
  );
  const [element, room] = useRoom<HTMLDivElement>();
  const [picture] = useLayout(name, diagrams, room);
  const { width = 0, height = 0 } = picture?.layout ?? {};
  const scale =
    room && picture
      ? Math.max(
          SMALLEST_SCALE,
          Math.min(1.1, scaleToFit(picture.layout, room)),
        )
      : 1;
  return (
    <figure>
      <figcaption>
        {name} {picture?.diagram.isExcerpt && <span class="hint">in part</span>}
      </figcaption>
      <Result of={query} elementRef={element}>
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
