import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { ALWAYS_USABLE } from "./Result";

interface Props<Key extends string> {
  label: string;
  tabs: [Key, string][];
  selected: Key;
  onSelect(key: Key): void;
  /** Controls that share the row of the tabs. */
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Tabs<Key extends string>({
  label,
  tabs,
  selected,
  onSelect,
  tools,
  children,
}: Props<Key>): JSX.Element {
  const id = useId();
  const onKeyDown = (
    event: JSX.TargetedKeyboardEvent<HTMLDivElement>,
  ): void => {
    const here = tabs.findIndex(([key]) => key === selected);
    const moves: Record<string, number> = {
      ArrowRight: here + 1,
      ArrowLeft: here - 1,
      Home: 0,
      End: -1,
    };
    const move = moves[event.key];
    const key =
      move === undefined ? undefined : tabs.at(move % tabs.length)?.[0];
    if (key === undefined) return;
    event.preventDefault();
    onSelect(key);
    document.getElementById(`${id}-${key}`)?.focus();
  };
  return (
    <>
      <div class="tab-row" {...ALWAYS_USABLE}>
        <div role="tablist" aria-label={label} onKeyDown={onKeyDown}>
          {tabs.map(([key, title]) => (
            <button
              key={key}
              id={`${id}-${key}`}
              type="button"
              role="tab"
              aria-selected={key === selected}
              aria-controls={id}
              tabIndex={key === selected ? 0 : -1}
              onClick={() => onSelect(key)}
            >
              {title}
            </button>
          ))}
        </div>
        {tools && <div class="tools">{tools}</div>}
      </div>
      <div
        id={id}
        class="tab-panel"
        role="tabpanel"
        aria-labelledby={`${id}-${selected}`}
      >
        {children}
      </div>
    </>
  );
}
