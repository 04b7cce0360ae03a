// embed.js: defines <sca-playground>, which hosts the playground in a frame.
import type { Shelf } from "../share/shelf";
import { embedCodeBlocks } from "./code-blocks";
import { draftShelf, pageOf } from "./draft-shelf";
import { modelOf, pageIsParsed, spotOf } from "./host-model";
import {
  ATTRIBUTES,
  type Draft,
  type FromFrame,
  type KeptDraft,
  SETTINGS,
  type ToFrame,
} from "./protocol";
import { scriptAddress } from "./script-address";

const FRAME = new URL("embed.html", scriptAddress());
const TITLE = "SCA Playground";
const FIRST_HEIGHT = "420px";

class ScaPlayground extends HTMLElement {
  static observedAttributes = ATTRIBUTES;
  private readonly frame = document.createElement("iframe");
  private isNear = false;
  /** Where messages go, once the frame has spoken. */
  private frameOrigin: string | undefined;
  private draft: Draft | undefined;
  private connection = new AbortController();
  /** Set once, so that the visitor's edits move with the element. */
  private home:
    | { shelf: Shelf<KeptDraft>; slot: string; twin: string }
    | undefined;

  private readonly nearby = new IntersectionObserver(
    (entries) => {
      if (entries.some(({ isIntersecting }) => isIntersecting)) this.wake();
    },
    { rootMargin: "500px" },
  );

  private readonly receive = ({
    source,
    origin,
    data,
  }: MessageEvent<FromFrame | null>): void => {
    // The frame inherits the sandbox of this page, and then has no origin either.
    const isSandboxed = origin === "null" && self.origin === "null";
    if (source !== this.frame.contentWindow) return;
    if (origin !== FRAME.origin && !isSandboxed) return;
    if (data?.sca === "ready") {
      this.frameOrigin = isSandboxed ? "*" : origin;
      this.sendTheme();
      void this.sendModel();
    } else if (data?.sca === "edited") {
      this.draft = data.draft;
      const isKept = this.home?.shelf.put(data.draft.id, data.draft) ?? false;
      this.send({ sca: "kept", isKept });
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
    this.frame.title = TITLE;
    this.attachShadow({ mode: "open" }).append(this.frame);
  }

  connectedCallback(): void {
    if (getComputedStyle(this).display === "inline")
      this.style.display = "block";
    this.connection = new AbortController();
    const { signal } = this.connection;
    addEventListener("message", this.receive, { signal });
    if (!this.isNear) this.nearby.observe(this);
    void pageIsParsed().then(() => signal.aborted || this.settle(signal));
  }

  disconnectedCallback(): void {
    this.connection.abort();
    this.nearby.disconnect();
    this.frameOrigin = undefined;
  }

  /** That this exists lets `moveBefore` move the frame without loading it again. */
  connectedMoveCallback(): void {}

  attributeChangedCallback(
    name: string,
    old: string | null,
    value: string | null,
  ): void {
    if (name === "height")
      this.frame.style.height = value?.replace(/^\d+$/, "$&px") ?? FIRST_HEIGHT;
    if (name === "label") this.frame.title = value ?? TITLE;
    else if (name === "theme") this.sendTheme();
    else if (this.isNear && old !== value) this.load();
  }

  /** Drafts are stored by the page and not by the frame, which a browser may deny storage as a third party. */
  private settle(signal: AbortSignal): void {
    this.home ??= { shelf: draftShelf(pageOf(location.href)), ...spotOf(this) };
    const { shelf, slot } = this.home;
    shelf.watch(
      () => this.send({ sca: "drafts", drafts: shelf.all() }),
      signal,
    );
    // An answered exercise is marked at once, so that the page can show its tick again.
    if (shelf.all().some((draft) => draft.kind && draft.slot === slot))
      this.wake();
  }

  private wake(): void {
    if (this.isNear) return;
    this.nearby.disconnect();
    this.isNear = true;
    this.load();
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
    // A frame that is in the page would add its new address to the browser's history.
    this.frame.remove();
    this.frameOrigin = undefined;
    this.frame.src = address.href;
    this.shadowRoot?.append(this.frame);
  }

  private async sendModel(): Promise<void> {
    const asker = this.frame.contentWindow;
    const [model] = await Promise.all([modelOf(this), pageIsParsed()]);
    // The frame may have been loaded anew meanwhile, for another model.
    if (asker !== this.frame.contentWindow || !this.home) return;
    const { shelf, slot, twin } = this.home;
    const placement = {
      slot,
      twin,
      label: this.getAttribute("label") ?? undefined,
      drafts: shelf.all(),
      canKeep: shelf.hasRoom,
    };
    this.send({ ...model, draft: this.draft, placement });
  }

  private sendTheme(): void {
    this.send({ sca: "theme", theme: this.getAttribute("theme") ?? "auto" });
  }

  private send(message: ToFrame): void {
    if (this.frameOrigin)
      this.frame.contentWindow?.postMessage(message, this.frameOrigin);
  }
}

if (!customElements.get("sca-playground")) {
  customElements.define("sca-playground", ScaPlayground);
  void pageIsParsed().then(embedCodeBlocks);
}
