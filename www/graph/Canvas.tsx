// A diagram laid out for the room that it gets, over a caption.
import type { ComponentChildren, JSX } from "preact";
import type { Query } from "../engine/query";
import { Result } from "../ui/Result";
import { Status } from "../ui/Status";
import { useRoom } from "../ui/use-room";
import type { Diagram } from "./diagram";
import { type Picture, useLayout } from "./layout/use-layout";
import { Viewport } from "./Viewport";

interface Props<T> {
  topic: string;
  /** From the most wanted to the smallest. */
  diagrams: Diagram[] | undefined;
  /** The query that they come from, and what it does. */
  source?: [Query<T>, string];
  fileName: string;
  label(picture: Picture): string;
  caption(picture: Picture): ComponentChildren;
  /** Further downloads. */
  tools?(picture: Picture): ComponentChildren;
}

export function Canvas<T>({
  topic,
  diagrams,
  source,
  fileName,
  label,
  caption,
  tools,
}: Props<T>): JSX.Element {
  const [element, room] = useRoom<HTMLDivElement>();
  const [picture, layout] = useLayout(topic, diagrams, room);
  return (
    <div class="figure">
      <Result of={[source?.[0], layout]} elementRef={element} class="canvas">
        {picture && room && (
          <Viewport
            key={topic}
            picture={picture}
            room={room}
            fileName={fileName}
            label={label(picture)}
          >
            {tools?.(picture)}
          </Viewport>
        )}
      </Result>
      {source && <Status query={source[0]} doing={source[1]} />}
      <Status query={layout} doing="Laying out" />
      <Result of={source?.[0]} as="p" class="caption">
        {picture && caption(picture)}
      </Result>
    </div>
  );
}
