// Which parts of the page are on display.
import { batch, effect, signal } from "@preact/signals";
import { isComposing } from "../ui/keys";

export class Layout {
  readonly showsEditor = signal(true);
  readonly showsReference = signal(false);
  /** Whether a screen with room for one pane has the editor in it, and not the results. */
  readonly isEditing = signal(false);
  readonly isPresenting = signal(false);

  constructor() {
    effect(() => {
      document.documentElement.classList.toggle(
        "presenting",
        this.isPresenting.value,
      );
    });
    document.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement) this.isPresenting.value = false;
    });
    // In full screen the browser takes this key itself.
    addEventListener("keydown", (event) => {
      const isForOther =
        event.defaultPrevented ||
        isComposing(event) ||
        document.querySelector("dialog[open]");
      if (event.key === "Escape" && !isForOther) this.stopPresenting();
    });
  }

  revealEditor(): void {
    batch(() => {
      this.stopPresenting();
      this.showsEditor.value = true;
      this.isEditing.value = true;
    });
  }

  showResults(): void {
    batch(() => {
      this.showsReference.value = false;
      this.isEditing.value = false;
    });
  }

  present(): void {
    batch(() => {
      this.showResults();
      this.isPresenting.value = true;
    });
    // Where full screen is refused, as on an iPhone, the window has to do.
    if (document.fullscreenEnabled)
      document.documentElement.requestFullscreen().catch(() => {});
  }

  stopPresenting(): void {
    this.isPresenting.value = false;
    if (document.fullscreenElement) void document.exitFullscreen();
  }
}
