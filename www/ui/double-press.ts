// The first half of a double click or tap may change what is under the pointer. The second half was
// not meant for whatever is there by then.

const CONTROLS = "button, a, input, select, label, summary, [role=button]";
/** A touch does not say whether it is the second of two, as a click does. */
const DOUBLE_TAP_MS = 400;
const FINGER_PIXELS = 12;
/** What a browser makes of a press after its `mousedown` or `touchstart`. One beside a dialog cancels that. */
const AFTERMATH = [
  "touchend",
  "mouseup",
  "click",
  "dblclick",
  "cancel",
] as const;

interface Press {
  control: Element | null;
  label: string;
  /** Where a second press is aimed at the same thing. */
  area: DOMRect;
  endedAt: number;
}

function labelOf(control: Element | null): string {
  return control?.getAttribute("aria-label") ?? control?.textContent ?? "";
}

function pressOf(event: Event, x: number, y: number): Press {
  const control = (event.target as Element).closest(CONTROLS);
  const size = 2 * FINGER_PIXELS;
  return {
    control,
    label: labelOf(control),
    area:
      control?.getBoundingClientRect() ??
      new DOMRect(x - FINGER_PIXELS, y - FINGER_PIXELS, size, size),
    endedAt: event.timeStamp,
  };
}

/** Ignores the second half of a double click or tap, unless it meets the same control as the first. */
export function ignoreStrayPresses(): void {
  let last: Press | undefined;
  let isStray = false;
  let isTouch = false;
  const refuseIfStray = (event: Event): void => {
    // A click without a count comes from a script.
    if (!isStray || (event instanceof MouseEvent && event.detail === 0)) return;
    if (event.cancelable) event.preventDefault();
    event.stopImmediatePropagation();
  };
  const begin = (
    event: Event,
    { clientX: x, clientY: y }: MouseEvent | Touch,
    isSecond: boolean,
  ): void => {
    const press = pressOf(event, x, y);
    const { left = 0, right = 0, top = 0, bottom = 0 } = last?.area ?? {};
    isStray =
      isSecond &&
      x >= left &&
      x <= right &&
      y >= top &&
      y <= bottom &&
      (press.control !== last?.control || press.label !== last.label);
    if (!isStray) last = press;
    refuseIfStray(event);
  };
  const listen = <Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
  ): void =>
    addEventListener(type, listener, { capture: true, passive: false });

  listen("pointerdown", ({ pointerType }) => {
    isTouch = pointerType === "touch";
  });
  listen("mousedown", (event) => {
    // A tap ends in a `mousedown` too.
    if (!isTouch) begin(event, event, event.detail > 1);
  });
  listen("touchstart", (event) => {
    const [touch, other] = event.touches;
    const since = event.timeStamp - (last?.endedAt ?? -DOUBLE_TAP_MS);
    if (touch) begin(event, touch, !other && since < DOUBLE_TAP_MS);
  });
  listen("touchend", ({ timeStamp }) => {
    if (last) last.endedAt = timeStamp;
  });
  listen("keydown", () => {
    isStray = false;
  });
  for (const type of AFTERMATH) listen(type, refuseIfStray);
}

/** For a control that stays where it is, and adds something at each click. */
export function oncePerDoubleClick(
  act: () => void,
): (click: MouseEvent) => void {
  return ({ detail }) => {
    if (detail < 2) act();
  };
}
