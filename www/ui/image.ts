// Saves what is drawn as a file on white, which needs none of the page's styles.
import { download, showNotice } from "./download";
import type { Room } from "./use-room";

const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 20;
/** Past these, in pixels, some browsers give an empty canvas. */
const LARGEST_PNG_SIDE = 8000;
const LARGEST_PNG_AREA = 16_000_000;
const STYLES =
  "fill stroke stroke-width stroke-dasharray stroke-linecap stroke-linejoin paint-order opacity font-style font-family font-weight text-decoration".split(
    " ",
  );

export function standalone(drawn: SVGGElement, { width, height }: Room): Blob {
  const copy = drawn.cloneNode(true) as SVGGElement;
  copy.removeAttribute("transform");
  // Colours are read as on paper, whatever the page's theme. Nothing is painted meanwhile.
  drawn.classList.add("on-paper");
  const originals = drawn.querySelectorAll("*");
  for (const [index, element] of copy.querySelectorAll("*").entries()) {
    const style = getComputedStyle(originals[index] ?? element);
    if (
      style.display === "none" ||
      element.matches(".reach, .cursor, .cursor *")
    )
      element.remove();
    for (const name of STYLES) {
      element.setAttribute(
        name,
        style.getPropertyValue(
          name === "text-decoration" ? "text-decoration-line" : name,
        ),
      );
    }
  }
  drawn.classList.remove("on-paper");
  const box = {
    x: -MARGIN,
    y: -MARGIN,
    width: width + 2 * MARGIN,
    height: height + 2 * MARGIN,
  };
  const background = element("rect", {
    ...box,
    fill: "white",
  });
  const svg = element("svg", {
    width: box.width,
    height: box.height,
    viewBox: Object.values(box).join(" "),
  });
  svg.append(background, copy);
  return new Blob([new XMLSerializer().serializeToString(svg)], {
    type: "image/svg+xml",
  });
}

function element(
  name: string,
  attributes: Record<string, string | number>,
): Element {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes))
    made.setAttribute(key, String(value));
  return made;
}

/** Twice the size of the SVG, or else as large as a canvas can be. */
export async function downloadPng(name: string, svg: Blob): Promise<void> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();
  const { width, height } = image;
  const scale = Math.min(
    2,
    LARGEST_PNG_SIDE / Math.max(width, height),
    Math.sqrt(LARGEST_PNG_AREA / (width * height)),
  );
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, width * scale);
  canvas.height = Math.max(1, height * scale);
  const context = canvas.getContext("2d");
  context?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  const png =
    context && (await new Promise<Blob | null>((done) => canvas.toBlob(done)));
  if (!png)
    throw new Error(
      `This browser cannot make a PNG of ${canvas.width} × ${canvas.height} pixels. Save it as SVG instead.`,
    );
  download(name, png);
  if (scale < 1)
    showNotice(
      `The picture is too large for a PNG, so ${name} has ${Math.floor(100 * scale)}% of its size. SVG keeps every detail.`,
    );
}
