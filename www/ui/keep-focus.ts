// A browser drops the focus to the start of the page when its holder is removed or disabled.

const PLACES = "section, dialog, header, footer, main";

/** Hands such a focus to the nearest part of the page that is still there. */
export function keepFocus(): void {
  let trail: Element[] = [];
  const isGone = (element: Element): boolean =>
    !element.isConnected || element.matches(":disabled");
  const rescue = (): void => {
    const [holder, ...around] = trail;
    if (!holder || !isGone(holder)) return;
    const place = around.find(
      (element) => element.isConnected && element.matches(PLACES),
    );
    trail = [];
    if (!(place instanceof HTMLElement)) return;
    if (!place.hasAttribute("tabindex")) {
      place.tabIndex = -1;
      place.addEventListener("blur", () => place.removeAttribute("tabindex"), {
        once: true,
      });
    }
    place.focus({ preventScroll: true });
  };
  document.addEventListener("focusin", (event) => {
    trail = event.composedPath().filter((node) => node instanceof Element);
  });
  // Some browsers say this just before a removal, so its cause shows only afterwards.
  document.addEventListener("focusout", ({ target }) =>
    queueMicrotask(() => {
      const [holder] = trail;
      if (holder === target && !isGone(holder)) trail = [];
    }),
  );
  new MutationObserver(rescue).observe(document.body, {
    subtree: true,
    childList: true,
    attributeFilter: ["disabled"],
  });
}
