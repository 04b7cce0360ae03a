// A small plot of one number over the steps of a run.
import type { JSX } from "preact";

interface Props {
  name: string;
  /** One for each moment. Where one is not finite, the line has a gap. */
  values: number[];
  /** The bottom and the top of the plot; by default 0 and the greatest value. */
  range?: [number, number];
  /** The moment to mark. */
  position: number;
  /** What the values stand for, if not for themselves. */
  texts?: string[];
  /** The moment from which the rest repeats. */
  loopStart?: number | undefined;
  onSelect?: ((position: number) => void) | undefined;
}

/** A description for assistive technology lists no more values. */
const MAX_SPOKEN = 40;

export function Plot({
  name,
  values,
  range,
  position,
  texts = values.map(String),
  loopStart,
  onSelect,
}: Props): JSX.Element {
  const finite = values.filter(Number.isFinite);
  const [bottom, top] = range ?? [
    Math.min(0, ...finite),
    Math.max(0, ...finite),
  ];
  // In hundredths of the plot, which the style sheet sizes.
  const x = (moment: number): number => (100 * moment) / values.length;
  const y = (value: number): number =>
    (100 * (top - value)) / (top - bottom || 1);
  const levels = values.flatMap((value, moment) =>
    Number.isFinite(value)
      ? {
          from: x(moment),
          to: x(moment + 1),
          at: y(value),
          joins: Number.isFinite(values[moment - 1]),
        }
      : [],
  );
  const line = levels
    .map(({ from, to, at, joins }) => `${joins ? "L" : "M"}${from} ${at}H${to}`)
    .join("");
  const area = levels
    .map(({ from, to, at }) => `M${from} 100V${at}H${to}V100z`)
    .join("");
  const select = ({
    currentTarget,
    clientX,
  }: JSX.TargetedMouseEvent<SVGSVGElement>): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    onSelect?.(
      Math.max(0, Math.floor(((clientX - left) / width) * values.length)),
    );
  };
  return (
    <figure class="plot">
      <figcaption>
        {name} <strong>{texts[position]}</strong>
      </figcaption>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the timeline has a button for each step */}
      <svg
        role="img"
        aria-label={`${name}: ${texts.slice(0, MAX_SPOKEN).join(", ")}${values.length > MAX_SPOKEN ? ", …" : ""}`}
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        class={onSelect ? "clickable" : ""}
        onClick={select}
      >
        <rect class="now" x={x(position)} width={x(1)} height={100} />
        <path class="area" d={area} />
        {loopStart !== undefined && (
          <path class="loop" d={`M${x(loopStart)} 0V100`} />
        )}
        <path class="level" d={line} />
      </svg>
    </figure>
  );
}
