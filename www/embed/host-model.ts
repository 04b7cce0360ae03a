// Finds the model that a page gives to its <sca-playground>.
import type { Placement, SentModel } from "./protocol";

export async function pageIsParsed(): Promise<void> {
  if (document.readyState === "loading")
    await new Promise((parsed) => addEventListener("DOMContentLoaded", parsed));
}

export async function modelOf(element: Element): Promise<SentModel> {
  const source = element.getAttribute("src");
  if (source !== null) return fetched(source);
  // The child script may not be there yet.
  await pageIsParsed();
  const script =
    element.querySelector('script[type="text/sca"]') ??
    // The in-page navigation of MkDocs Material copies scripts without their type.
    element.querySelector("script:not([type]):not([src])");
  if (script) return { sca: "text", text: outdented(script.textContent ?? "") };
  return {
    sca: "problem",
    message:
      'This <sca-playground> has no model: give it src="…" or a child script of type "text/sca".',
  };
}

/** Where an element is among those of its page. */
export function spotOf(element: Element): Pick<Placement, "slot" | "twin"> {
  const all = [...document.querySelectorAll("sca-playground")];
  const before = all.slice(0, Math.max(all.indexOf(element), 0));
  const sourceOf = (one: Element): string | null =>
    one.getAttribute("src") ?? one.textContent;
  const twins = before.filter((one) => sourceOf(one) === sourceOf(element));
  return {
    slot: element.id || element.getAttribute("label") || String(before.length),
    twin: twins.length > 0 ? String(twins.length) : "",
  };
}

async function fetched(source: string): Promise<SentModel> {
  try {
    const response = await fetch(source);
    if (!response.ok) throw new Error(`status ${response.status}`);
    return { sca: "file", bytes: new Uint8Array(await response.arrayBuffer()) };
  } catch (error) {
    const reason = error instanceof Error ? error.message : error;
    const advice =
      self.origin === "null"
        ? " If this page is in a sandboxed frame, that needs allow-same-origin."
        : "";
    return {
      sca: "problem",
      message: `The model ${source} could not be loaded (${reason}).${advice}`,
    };
  }
}

/** Removes the indentation that the text has from the page around it. */
function outdented(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const margin = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return `${lines.map((line) => line.slice(margin)).join("\n")}\n`;
}
