import { type JSX, render } from "preact";
import { download, reportFailure } from "./download";
import { downloadPng, standalone } from "./image";
import type { Room } from "./use-room";

export interface Image {
  /** A group on the page, or shapes that are drawn just for the file. */
  shapes: SVGGElement | JSX.Element | null;
  size: Room;
}

interface Props {
  fileName: string;
  image(): Image;
}

/** New shapes are drawn for a moment beside `neighbour`, where the page's styles reach them. */
function svgOf({ shapes, size }: Image, neighbour: Element): Blob {
  if (!shapes) throw new Error("Nothing is drawn yet.");
  if (shapes instanceof SVGGElement) return standalone(shapes, size);
  const host = document.createElement("div");
  neighbour.after(host);
  try {
    render(
      <svg class="offstage" aria-hidden="true">
        <g>{shapes}</g>
      </svg>,
      host,
    );
    return standalone(host.querySelector("g") as SVGGElement, size);
  } finally {
    render(null, host);
    host.remove();
  }
}

export function ImageButtons({ fileName, image }: Props): JSX.Element {
  return (
    <>
      {Object.entries({ SVG: download, PNG: downloadPng }).map(
        ([format, write]) => (
          <button
            key={format}
            type="button"
            class="small"
            aria-label={`Download ${format}`}
            onClick={async ({ currentTarget }) => {
              const name = `${fileName}.${format.toLowerCase()}`;
              try {
                await write(name, svgOf(image(), currentTarget));
              } catch (error) {
                reportFailure(name, error);
              }
            }}
          >
            {format}
          </button>
        ),
      )}
    </>
  );
}
