// The components' own graphs, in step with the run on the system's.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Session } from "../session/session";
import { Scroller } from "../ui/Scroller";
import { systemDiagram } from "./system-diagram";
import { Thumbnail } from "./Thumbnail";
import { useDrawing } from "./use-drawing";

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
  const diagram = useMemo(
    () => drawing && systemDiagram(drawing, { run, ignoresThreshold: true }),
    [drawing, run],
  );
  return (
    <figure>
      <figcaption>{name}</figcaption>
      <Thumbnail diagram={diagram} label={`Graph of the component ${name}`} />
    </figure>
  );
}
