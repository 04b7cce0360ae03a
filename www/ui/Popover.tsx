import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Icon, type IconName } from "./Icon";

interface Props {
  icon: IconName;
  label: string;
  children: ComponentChildren;
}

/** A button that shows more. Escape closes that again, as does a choice or a click elsewhere. */
export function Popover({ icon, label, children }: Props): JSX.Element {
  const [isOpen, setIsOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const button = opener.current;
    if (!isOpen || !button) return;
    const dismiss = (event: Event): void => {
      const { target, type } = event;
      if (!(target instanceof Element)) return;
      const isInside = button.parentElement?.contains(target);
      const isChoice =
        type === "click" &&
        !button.contains(target) &&
        target.closest("button, a");
      const isEscape = event instanceof KeyboardEvent && event.key === "Escape";
      if (isInside && !isChoice && !isEscape) return;
      if (isInside) button.focus();
      setIsOpen(false);
    };
    const listening = new AbortController();
    for (const type of ["click", "focusin", "keydown"])
      addEventListener(type, dismiss, { signal: listening.signal });
    return () => listening.abort();
  }, [isOpen]);
  return (
    <div class="popover">
      <button
        ref={opener}
        type="button"
        class="icon-button"
        aria-label={label}
        title={label}
        aria-expanded={isOpen}
        onClick={() => setIsOpen(!isOpen)}
      >
        <Icon name={icon} />
      </button>
      <div class="popover-panel">{children}</div>
    </div>
  );
}
