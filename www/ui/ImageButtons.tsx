import type { JSX, RefObject } from "preact";
import { downloadPng, downloadSvg } from "./image";
import type { Room } from "./use-room";

interface Props {
  fileName: string;
  drawn: RefObject<SVGGElement>;
  size: Room;
}

export function ImageButtons({ fileName, drawn, size }: Props): JSX.Element {
  return (
    <>
      {Object.entries({ SVG: downloadSvg, PNG: downloadPng }).map(
        ([format, write]) => (
          <button
            key={format}
            type="button"
            class="small"
            aria-label={`Download ${format}`}
            onClick={() =>
              drawn.current && write(fileName, drawn.current, size)
            }
          >
            {format}
          </button>
        ),
      )}
    </>
  );
}
