// Drawing a component by hand. The text stays the one source: each gesture is an edit of it.
import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Session } from "../session/session";
import { ALWAYS_USABLE } from "../ui/Result";
import { Status } from "../ui/Status";
import { useRoom } from "../ui/use-room";
import { Board } from "./Board";
import { Said } from "./Said";
import { Studio } from "./studio";
import { Caption, Tools } from "./Tools";
import { useSheet } from "./use-sheet";

export function DrawView({ session }: { session: Session }): JSX.Element {
  const studio = useMemo(
    () => new Studio(session),
    [session, session.opened.value],
  );
  const [canvas, room] = useRoom<HTMLDivElement>();
  const component = studio.componentToDraw();
  const [query, chosenPlaces] = useSheet(session, component, room);
  const sheet = query.value.value;
  useLayoutEffect(
    () => studio.show(sheet, chosenPlaces),
    [studio, sheet, chosenPlaces],
  );
  const { remark } = studio.pen;
  // A gesture names what it changes, and is worked out on the text as it is then.
  return (
    <div class="draw" {...ALWAYS_USABLE}>
      <Tools studio={studio} component={component} />
      <div class="figure">
        <div
          ref={canvas}
          class="canvas"
          aria-busy={query.freshness !== "current"}
        >
          {component === undefined && (
            <p class="empty">Add a component to start drawing.</p>
          )}
          <Board studio={studio} room={room} />
          <div class="remark" role="status">
            {remark && (
              <p class={`notice ${remark.isRefusal ? "error" : ""}`}>
                <Said studio={studio} remark={remark} />
              </p>
            )}
          </div>
        </div>
        <Status query={query} doing="Reading" />
        <Caption studio={studio} />
      </div>
    </div>
  );
}
