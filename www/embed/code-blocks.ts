// Makes embeds of a page's marked code blocks. Markdown leaves a fenced block's text alone, and a
// mark inside that text survives every renderer, which the fence's language does not.
import { MARK, markedAttributes } from "../share/look";
import { ATTRIBUTES } from "./protocol";

/** The boxes that highlighters put around a block. */
const WRAPPER = "div.highlight, div.sourceCode";

/** Also those that arrive later, as with a site's in-page navigation. */
export function embedCodeBlocks(): void {
  embedWithin(document.documentElement);
  new MutationObserver((changes) => {
    for (const { addedNodes } of changes)
      for (const node of addedNodes)
        if (node instanceof Element) embedWithin(node);
  }).observe(document, { childList: true, subtree: true });
}

function embedWithin(root: Element): void {
  const blocks =
    root instanceof HTMLPreElement ? [root] : root.querySelectorAll("pre");
  for (const block of blocks) embed(block);
}

function embed(block: HTMLElement): void {
  const box = block.closest<HTMLElement>(WRAPPER) ?? block;
  if (box.hasAttribute("data-sca-embedded")) return;
  const text = textOf(block.querySelector("code") ?? block);
  const [mark] = MARK.exec(text) ?? [];
  if (!mark) return;

  const element = document.createElement("sca-playground");
  for (const [name, value] of markedAttributes(text))
    if (ATTRIBUTES.includes(name)) element.setAttribute(name, value);
  const model = document.createElement("script");
  model.type = "text/sca";
  model.textContent = text.slice(mark.length);
  element.append(model);
  // Hidden and not removed, since the site's own scripts may still expect it.
  box.setAttribute("data-sca-embedded", "");
  box.style.display = "none";
  box.after(element);
}

/** Some highlighters end their lines with `<br>`. */
function textOf(node: Node): string {
  if (node instanceof Text) return node.data;
  if (node instanceof HTMLBRElement) return "\n";
  return Array.from(node.childNodes, textOf).join("");
}
