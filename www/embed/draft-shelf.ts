// Where the drafts of one host page are stored. The element uses this, and so does a frame without one.
import { Shelf } from "../share/shelf";
import type { KeptDraft } from "./protocol";

const TRACKER = /^(utm_\w+|fbclid|gclid)$/;

export function draftShelf(page: string): Shelf<KeptDraft> {
  return new Shelf(
    `sca-embed:1:${page} `,
    ({ id, original, text, answer = "", title, updated }) =>
      [id, original, text, answer, title].every(
        (field) => typeof field === "string",
      ) && typeof updated === "number",
  );
}

/** An address without what differs between visits to one page: anchors, trackers and `index.html`. */
export function pageOf(address: string): string {
  const url = new URL(address);
  const query = [...url.searchParams].filter(([name]) => !TRACKER.test(name));
  url.search = String(new URLSearchParams(query));
  url.pathname = url.pathname.replace(/\/index\.html?$/, "/");
  // Some sites route by the fragment, as in `#/week-2?id=anchor`.
  url.hash = /^#[/!][^?#]*/.exec(url.hash)?.[0] ?? "";
  return url.href;
}
