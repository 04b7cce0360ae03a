// The ways to put a model into another page.
import type { JSX } from "preact";
import { Copyable } from "./Copyable";
import type { Shared } from "./link";
import type { Look } from "./look";
import { markdownEmbed } from "./markdown";

export function embedAddress(
  fragment: string,
  look: Look & { preview?: string },
): string {
  const address = new URL(`embed.html#${fragment}`, location.href);
  for (const [name, value] of Object.entries(look))
    if (value) address.searchParams.set(name, value);
  return address.href;
}

interface Props {
  shared: Shared;
  fragment: string;
  look?: Look;
  /** Whether the text has a solution, which a page must not show even where no script runs. */
  isSecret?: boolean;
}

export function Embedding({
  shared,
  fragment,
  look = {},
  isSecret,
}: Props): JSX.Element {
  const { name, text, system, check, view } = shared;
  const panel = shared.panel === "check" ? undefined : shared.panel;
  const frame = document
    .createElement("template")
    .content.ownerDocument.createElement("iframe");
  frame.setAttribute("src", embedAddress(fragment, look));
  frame.title = `SCA Playground: ${name}`;
  frame.width = "100%";
  frame.height = "720";
  // The frame keeps a visitor's work for each page, so it must learn which page it is on.
  frame.referrerPolicy = "no-referrer-when-downgrade";
  const script = new URL("embed.js", location.href);
  return (
    <>
      <Copyable label="Embed code" text={frame.outerHTML} />
      <p class="hint">
        Paste it into any page, also where scripts are not allowed, as in Moodle
        and Canvas.
      </p>
      <Copyable
        label="Markdown"
        rows={5}
        text={markdownEmbed(
          isSecret ? fragment : text,
          { system, check, view, panel, ...look },
          script,
        )}
      />
      <p class="hint">
        For sites written in Markdown.{" "}
        <span>
          {isSecret
            ? "The model is packed, so that the page does not show the solution."
            : "The model stays readable there, and may have blank lines."}
        </span>
      </p>
    </>
  );
}
