import type { JSX } from "preact";
import html from "../../docs/language.md";
import { Dialog } from "../ui/Dialog";

export function Reference({ onClose }: { onClose(): void }): JSX.Element {
  return (
    <Dialog title="Language reference" wide onClose={onClose}>
      {/* The project's own page, rendered at build time. */}
      <div class="prose" dangerouslySetInnerHTML={{ __html: html }} />
    </Dialog>
  );
}
