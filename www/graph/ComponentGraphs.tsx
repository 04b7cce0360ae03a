// The components' own graphs side by side, in step with the run.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Session } from "../session/session";
import { Scroller } from "../ui/Scroller";
import { useRoom } from "../ui/use-room";
import { SMALLEST_SCALE, scaleToFit } from "./layout/skeleton";
import { useLayout } from "./layout/use-layout";
import { readableDiagrams } from "./readable-diagrams";
import { Shapes } from "./Shapes";
import { runOn } from "./system-diagram";
import { useDrawing } from "./use-drawing";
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
    () =>
      drawing?.written
        ? writtenDiagrams(drawing.written, name, runOn([name], run))
        : drawing && readableDiagrams(drawing, { run, ignoresThreshold: true }),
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
      <div ref={element}>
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
      </div>
    </figure>
  );
}
