// The surface that is drawn on, with the form that is open over it.
import type { JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import { Export } from "../graph/Export";
import {
  type Box,
  direction,
  moved,
  reach,
  type Size,
} from "../graph/layout/geometry";
import { usePanZoom, ZoomButtons } from "../graph/pan-zoom";
import { Outline, Shapes, spline } from "../graph/Shapes";
import { ImageButtons } from "../ui/ImageButtons";
import { count } from "../ui/Prose";
import { KEYS, press, release } from "./keys";
import { Questions } from "./Questions";
import type { Studio } from "./studio";
import { type SheetPicture, useFraming, usePicture } from "./use-picture";
import { type Band, isForDrawing, usePointer } from "./use-pointer";

const HANDLE_GAP = 15;

export function Board({
  studio,
  room,
}: {
  studio: Studio;
  room: Size | undefined;
}): JSX.Element {
  const view = usePanZoom(isForDrawing);
  const drawn = useRef<SVGGElement>(null);
  const keysId = useId();
  const picture = usePicture(studio, room);
  const fit = useFraming(studio, view, picture, room);
  const boxes = picture?.boxes ?? new Map<string, Box>();
  const { handlers, handled, band } = usePointer(studio, view, boxes);
  const { sheet, session } = studio;
  const question = studio.question.value;
  const handleOf =
    handled === undefined || studio.isMoving ? undefined : boxes.get(handled);
  const shift = picture && `translate(${picture.origin.x} ${picture.origin.y})`;

  const onKeyDown = (event: KeyboardEvent): void => {
    const isPlain = !(event.ctrlKey || event.metaKey || event.altKey);
    if (press(studio, event) || (isPlain && view.press(event, fit)))
      event.preventDefault();
  };
  return (
    <div class="viewport board">
      <svg
        ref={view.svg}
        role="application"
        aria-roledescription="drawing"
        aria-label={
          sheet
            ? `Drawing of ${sheet.component}: ${count(sheet.states.length, "state")}`
            : "Empty drawing"
        }
        aria-describedby={keysId}
        tabindex={0}
        onKeyDown={onKeyDown}
        onKeyUp={(event) => release(studio, event)}
        onBlur={() => studio.drop()}
        {...handlers}
      >
        <g ref={view.moved}>
          {picture && (
            <g class="drawn" ref={drawn} transform={shift}>
              <Cursor studio={studio} picture={picture} target={band?.target} />
              <Shapes {...picture} />
            </g>
          )}
          {band && <RubberBand band={band} boxes={boxes} />}
          {handleOf && <Handle state={handleOf} />}
          {question?.kind === "state" && (
            <circle
              class="ghost"
              cx={question.at.x}
              cy={question.at.y}
              r={20}
            />
          )}
        </g>
      </svg>
      <p id={keysId} class="keys hint">
        {KEYS}
      </p>
      {question && room && (
        <Questions
          studio={studio}
          question={question}
          surface={{ view, room, states: boxes }}
        />
      )}
      {picture && sheet && (
        <div class="figure-tools">
          <ImageButtons
            fileName={sheet.component}
            image={() => ({ shapes: drawn.current, size: picture.layout })}
          />
          <Export
            session={session}
            system={sheet.component}
            panels={() => [{ picture }]}
            isOwnGraph
          />
          <ZoomButtons view={view} fit={fit} />
        </div>
      )}
    </div>
  );
}

/** Marks the selection, and the state that a new transition would end in. */
function Cursor({
  studio: { picked },
  picture: { diagram, layout },
  target,
}: {
  studio: Studio;
  picture: SheetPicture;
  target: string | undefined;
}): JSX.Element {
  const edge = diagram.edges.findIndex(({ labels }) =>
    labels.some(({ marks }) => marks.includes("picked")),
  );
  const curve = layout.edges[edge];
  const ringed = [target, picked?.arrow ? undefined : picked?.state.name];
  return (
    <g class="cursor">
      {curve && <path d={spline(curve.points)} />}
      {layout.nodes.map(
        (place, index) =>
          ringed.includes(diagram.nodes[index]?.id) && (
            <Outline key={index} place={place} margin={3} name="ring" />
          ),
      )}
    </g>
  );
}

function Handle({ state }: { state: Box }): JSX.Element {
  return (
    <g
      class="handle"
      transform={`translate(${state.x + state.width / 2 + HANDLE_GAP} ${state.y})`}
    >
      <title>Drag to a state for a transition</title>
      <circle class="around" cx={4} r={18} />
      <circle r={9} />
      <path d="M-4.5 0h9M1-3.5L4.5 0L1 3.5" />
    </g>
  );
}

function RubberBand({
  band: { from, to },
  boxes,
}: {
  band: Band;
  boxes: Map<string, Box>;
}): JSX.Element | null {
  const source = boxes.get(from);
  if (!source) return null;
  const way = direction(source, to);
  const { x, y } = moved(source, way, reach(source, way) || 0);
  return <path class="band" d={`M${x} ${y}L${to.x} ${to.y}`} />;
}
