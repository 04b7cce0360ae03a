// The language reference, beside the editor.
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { useQuery } from "../engine/query";
import { IconButton } from "../ui/Icon";
import { isComposing } from "../ui/keys";
import { count } from "../ui/Prose";
import { Status } from "../ui/Status";
import { type Section, search, sectionsOf } from "./reference-sections";

async function load(): Promise<Section[]> {
  const page = await import("../../docs/language.md").catch(() => {
    throw new Error(
      "the reference could not be loaded; reload the page to try again",
    );
  });
  return sectionsOf(page.default);
}

export function Reference({ onClose }: { onClose(): void }): JSX.Element {
  const loading = useQuery("", load, []);
  const sections = loading.value.value;
  const [query, setQuery] = useState("");
  const found = useMemo(() => search(sections ?? [], query), [sections, query]);
  const field = useRef<HTMLInputElement>(null);
  const text = useRef<HTMLElement>(null);
  const opener = useMemo(() => document.activeElement, []);
  const close = (): void => {
    if (opener instanceof HTMLElement) opener.focus();
    onClose();
  };
  useLayoutEffect(() => {
    // On a touch screen this would bring up a keyboard over the text.
    if (matchMedia("(pointer: fine)").matches) field.current?.focus();
  }, []);
  useLayoutEffect(() => {
    text.current?.replaceChildren(...found.map(({ body }) => body));
    text.current?.scrollTo(0, 0);
    text.current?.querySelector("mark")?.scrollIntoView({ block: "center" });
  }, [found]);
  return (
    <section
      class="reference"
      aria-label="Language reference"
      onKeyDown={(event) =>
        event.key === "Escape" && !isComposing(event) && close()
      }
    >
      <header>
        <input
          ref={field}
          type="search"
          aria-label="Search the reference"
          placeholder="Search the language reference"
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
        />
        <span class="hint" role="status" translate={false}>
          {sections &&
            query.trim() &&
            `${count(found.length, "section")} found`}
        </span>
        <IconButton name="close" label="Close the reference" onClick={close} />
        <Status query={loading} doing="Loading" />
      </header>
      <nav aria-label="Contents">
        {found.map(({ title, isMinor, body }) => (
          <button
            key={title}
            type="button"
            class={isMinor ? "quiet minor" : "quiet"}
            onClick={() =>
              (body.querySelector("mark") ?? body).scrollIntoView()
            }
          >
            {title}
          </button>
        ))}
      </nav>
      <article
        ref={text}
        class="prose scroller"
        aria-label="Text of the reference"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: arrow keys scroll only what has the focus
        tabIndex={0}
      />
    </section>
  );
}
