// The browser's history. Each of its entries notes what was open, for a reload and for Back.
import { isLink } from "../share/link";

/** The id of a model, or `example:NAME`. */
export function notedHere(): string | undefined {
  const { open }: Record<string, unknown> = Object(history.state);
  return typeof open === "string" ? open : undefined;
}

/** `keepsLink` is for a model that a reload could not find in storage. */
export function noteHere(open: string, keepsLink = false): void {
  const dropsLink = isLink(location.hash) && !keepsLink;
  if (open === notedHere() && !dropsLink) return;
  history.replaceState({ open }, "", dropsLink ? withoutLink() : undefined);
}

/** A link's model is in its address alone, so that entry stays for Back. */
export function leaveLink(): void {
  if (isLink(location.hash)) history.pushState(null, "", withoutLink());
}

function withoutLink(): string {
  return location.href.replace(/#.*/, "");
}
