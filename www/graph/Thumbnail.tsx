import type { JSX } from "preact";
import type { Diagram } from "./diagram";
import { Shapes } from "./Shapes";
import { useLayout } from "./use-layout";

const MARGIN = 12;

/** A picture that simply fits its box. */
export function Thumbnail({
  diagram,
  label,
}: {
  diagram: Diagram | undefined;
  label: string;
}): JSX.Element {
  const [picture] = useLayout(label, diagram);
  const [width, height] = [picture?.layout.width, picture?.layout.height].map(
    (side = 0) => side + 2 * MARGIN,
  );
  return (
    <svg
      class="thumbnail"
      role="img"
      aria-label={label}
      width={width}
      height={height}
      viewBox={`${-MARGIN} ${-MARGIN} ${width} ${height}`}
    >
      {picture && <Shapes {...picture} />}
    </svg>
  );
}
