import type { JSX } from "preact";

const RING = "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13";

const PATHS = {
  holds: "M3 8.5l3.2 3.2L13 4.8",
  fails: "M4 4l8 8M12 4l-8 8",
  vacuous: "M8 3a5 5 0 1 0 0 10a5 5 0 0 0 0-10M13.5 2.5l-11 11",
  unknown: "M5.5 6a2.5 2.5 0 1 1 3.6 2.2C8.4 8.6 8 9 8 10M8 12.8v.1",
  waiting: "M3 8h.1M8 8h.1M13 8h.1",
  error: `${RING}M5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4`,
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.6v.1",
  previous: "M10 3.5L5.5 8l4.5 4.5",
  next: "M6 3.5L10.5 8L6 12.5",
  down: "M4 6l4 4l4-4",
  play: "M5 3l8 5l-8 5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  undo: "M5.5 3L2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7",
  redo: "M10.5 3l3 3l-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  close: "M4 4l8 8M12 4l-8 8",
  theme: `${RING}v13M8 4.5h5M8 8h6.3M8 11.5h5`,
  sidebar: "M2 3h12v10H2zM6.5 3v10",
  present: "M1.5 2.5h13M2.5 2.5v8h11v-8M8 10.5v2M5.5 14L8 12.5l2.5 1.5",
  menu: "M2.5 4h11M2.5 8h11M2.5 12h11",
  code: "M5 4.5L1.5 8L5 11.5M11 4.5L14.5 8L11 11.5M9 3L7 13",
  book: "M8 4C6.5 2.8 4 2.8 2 3v9.5c2-.2 4.5-.2 6 1c1.5-1.2 4-1.2 6-1V3c-2-.2-4.5-.2-6 1v9.5",
  result: `${RING}M5.3 8.2l1.9 1.9l3.5-3.8`,
} as const;

export type IconName = keyof typeof PATHS;

/** Without a label it is decoration. */
export function Icon({
  name,
  label,
}: {
  name: IconName;
  label?: string;
}): JSX.Element {
  return (
    <svg
      class="icon"
      viewBox="0 0 16 16"
      role="img"
      aria-label={label}
      aria-hidden={label === undefined}
    >
      <path d={PATHS[name]} />
    </svg>
  );
}

interface ButtonProps {
  name: IconName;
  label: string;
  disabled?: boolean;
  onClick(): void;
}

export function IconButton({
  name,
  label,
  disabled,
  onClick,
}: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon name={name} />
    </button>
  );
}
