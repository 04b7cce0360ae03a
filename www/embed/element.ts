// embed.js: defines <sca-playground>, which hosts the playground in a frame.
import type { FromFrame, ToFrame } from "./protocol";

/** Attributes that the frame reads from its address. */
const SETTINGS = [
  "system",
  "check",
  "panels",
  "theme",
  "readonly",
  "read-only",
  "exercise",
];
const FRAME = new URL(
  "embed.html",
  (document.currentScript as HTMLScriptElement | null)?.src,
);
const FIRST_HEIGHT = "420px";

class ScaPlayground extends HTMLElement {
  static observedAttributes = [...SETTINGS, "src", "height"];
  private readonly frame = document.createElement("iframe");
  private isNear = false;

  private readonly nearby = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      this.nearby.disconnect();
      this.isNear = true;
      this.load();
    },
    { rootMargin: "500px" },
  );

  private readonly receive = ({
    source,
    origin,
    data,
  }: MessageEvent<FromFrame | null>): void => {
    if (source !== this.frame.contentWindow || origin !== FRAME.origin) return;
    if (data?.sca === "ready") {
      void this.model().then((model) =>
        this.frame.contentWindow?.postMessage(model, FRAME.origin),
      );
    } else if (data?.sca === "height" && !this.hasAttribute("height")) {
      this.frame.style.height = `${data.height}px`;
    } else if (data?.sca === "verdicts") {
      this.dispatchEvent(
        new CustomEvent("sca-verdicts", {
          detail: data.verdicts,
          bubbles: true,
          composed: true,
        }),
      );
    }
  };

  constructor() {
    super();
    this.frame.style.cssText = `display: block; width: 100%; height: ${FIRST_HEIGHT}; border: 0; border-radius: 12px`;
    this.attachShadow({ mode: "open" }).append(this.frame);
  }

  connectedCallback(): void {
    if (getComputedStyle(this).display === "inline")
      this.style.display = "block";
    this.frame.title = this.getAttribute("label") ?? "SCA Playground";
    addEventListener("message", this.receive);
    if (!this.isNear) this.nearby.observe(this);
  }

  disconnectedCallback(): void {
    removeEventListener("message", this.receive);
    this.nearby.disconnect();
  }

  attributeChangedCallback(
    name: string,
    old: string | null,
    value: string | null,
  ): void {
    if (name === "height")
      this.frame.style.height = value?.replace(/^\d+$/, "$&px") ?? FIRST_HEIGHT;
    if (this.isNear && old !== value) this.load();
  }

  private load(): void {
    const address = new URL(FRAME);
    for (const name of SETTINGS) {
      const value = this.getAttribute(name);
      if (value !== null) address.searchParams.set(name, value);
    }
    address.searchParams.set(
      "host",
      this.hasAttribute("height") ? "fixed" : "fitted",
    );
    this.frame.src = address.href;
  }

  private async model(): Promise<ToFrame> {
    const source = this.getAttribute("src");
    if (source === null) {
      // The child script may not be parsed yet.
      if (document.readyState === "loading")
        await new Promise((parsed) =>
          addEventListener("DOMContentLoaded", parsed),
        );
      const text = this.querySelector('script[type="text/sca"]')?.textContent;
      if (typeof text === "string")
        return { sca: "text", text: outdented(text) };
      return {
        sca: "problem",
        message:
          'This <sca-playground> has no model: give it src="…" or a child script of type "text/sca".',
      };
    }
    try {
      const response = await fetch(source);
      if (!response.ok) throw new Error(`status ${response.status}`);
      return {
        sca: "file",
        bytes: new Uint8Array(await response.arrayBuffer()),
      };
    } catch (error) {
      return {
        sca: "problem",
        message: `The model ${source} could not be loaded (${error instanceof Error ? error.message : error}).`,
      };
    }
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

if (!customElements.get("sca-playground"))
  customElements.define("sca-playground", ScaPlayground);
