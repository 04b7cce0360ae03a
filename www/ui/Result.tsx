// The one place that decides how an old result looks, and that it cannot be acted on.
import { createElement, type JSX, type Ref } from "preact";
import { type Dated, oldest } from "../engine/revision";

type Props<Box extends HTMLElement> = Omit<
  JSX.HTMLAttributes<Box>,
  "class" | "ref"
> & {
  /** What is shown: a query's answer, a model, or several such things. */
  of: Dated | undefined | (Dated | undefined)[];
  as?: "div" | "li" | "p" | "section" | "span" | "ul";
  class?: string;
  elementRef?: Ref<Box>;
};

/**
 * Spread this on the controls inside a `Result` that work whatever its age, such as tabs, sliders
 * and Stop. They are the reason for `aria-disabled`: nothing inside an `inert` element can be exempt.
 */
export const ALWAYS_USABLE = { "aria-disabled": false } as const;

/** Dims what is not current, and also disables what belongs to another text. */
export function Result<Box extends HTMLElement = HTMLDivElement>({
  of,
  as = "div",
  class: names = "",
  elementRef,
  ...attributes
}: Props<Box>): JSX.Element {
  const freshness = oldest([of].flat());
  const isCurrent = freshness === "current";
  return createElement(as as string, {
    ...attributes,
    ref: elementRef,
    class: `${names} ${isCurrent ? "fresh" : `stale ${freshness}`}`,
    "aria-busy": !isCurrent,
    "aria-disabled": freshness === "outdated" || undefined,
    onClickCapture: refuseIfDisabled,
    onKeyDownCapture: refuseKeyIfDisabled,
  });
}

function refuseIfDisabled(event: Event): void {
  const marked = (event.target as Element).closest("[aria-disabled]");
  if (marked?.getAttribute("aria-disabled") !== "true") return;
  event.preventDefault();
  event.stopPropagation();
}

/** Only the keys that press a control are refused, so that one can still move on, type and undo. */
function refuseKeyIfDisabled(event: KeyboardEvent): void {
  const isTyping = (event.target as Element).matches(":read-write");
  if (!isTyping && [" ", "Enter"].includes(event.key)) refuseIfDisabled(event);
}
