// Saves what is drawn as a file on white, which needs none of the page's styles.
import { download } from "./download";
import type { Room } from "./use-room";

const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 20;
const LARGEST_PNG_SIDE = 8000;
const STYLES =
  "fill stroke stroke-width stroke-dasharray stroke-linecap stroke-linejoin paint-order opacity font-family font-weight text-decoration".split(
    " ",
  );

function standalone(drawn: SVGGElement, { width, height }: Room): Blob {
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

export async function downloadSvg(
  name: string,
  drawn: SVGGElement,
  size: Room,
): Promise<void> {
  download(`${name}.svg`, standalone(drawn, size));
}

export async function downloadPng(
  name: string,
  drawn: SVGGElement,
  size: Room,
): Promise<void> {
  const image = new Image();
  image.src = URL.createObjectURL(standalone(drawn, size));
  await image.decode();
  const scale = Math.min(
    2,
    LARGEST_PNG_SIDE / Math.max(image.width, image.height),
  );
  const canvas = document.createElement("canvas");
  canvas.width = image.width * scale;
  canvas.height = image.height * scale;
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  canvas.toBlob((blob) => blob && download(`${name}.png`, blob));
}
