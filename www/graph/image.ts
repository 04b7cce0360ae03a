// Saves what is drawn as a file that needs none of the page's styles.
import { download } from "../ui/download";
import type { Size } from "./layout";

const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 20;
const LARGEST_PNG_SIDE = 8000;
const STYLES =
  "fill stroke stroke-width stroke-dasharray opacity font-family font-weight text-decoration".split(
    " ",
  );

function standalone(drawn: SVGGElement, { width, height }: Size): Blob {
  const copy = drawn.cloneNode(true) as SVGGElement;
  copy.removeAttribute("transform");
  const originals = drawn.querySelectorAll("*");
  for (const [index, element] of copy.querySelectorAll("*").entries()) {
    const style = getComputedStyle(originals[index] ?? element);
    if (style.display === "none" || element.matches(".reach")) element.remove();
    for (const name of STYLES) {
      element.setAttribute(
        name,
        style.getPropertyValue(
          name === "text-decoration" ? "text-decoration-line" : name,
        ),
      );
    }
  }
  const box = {
    x: -MARGIN,
    y: -MARGIN,
    width: width + 2 * MARGIN,
    height: height + 2 * MARGIN,
  };
  const background = element("rect", {
    ...box,
    fill: getComputedStyle(drawn.ownerSVGElement ?? drawn).backgroundColor,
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
  size: Size,
): Promise<void> {
  download(`${name}.svg`, standalone(drawn, size));
}

export async function downloadPng(
  name: string,
  drawn: SVGGElement,
  size: Size,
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
