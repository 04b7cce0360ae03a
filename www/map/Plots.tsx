// Each numeric variable along a run, as a small plot.
import type { JSX } from "preact";
import type { Model } from "../engine/engine";
import { lastPosition, type Run } from "../session/run";
import { Scroller } from "../ui/Scroller";
import { Plot } from "./Plot";
import { valuesOn, variablesOf } from "./variables";

/** Of more variables than this, only those that change are shown. */
const MAX_SHOWN = 24;
const MAX_READ = 2000;

interface Props {
  model: Model | undefined;
  run: Run;
  onStep?(position: number): void;
}

export function Plots({ model, run, onStep }: Props): JSX.Element | null {
  const numeric = variablesOf(model, run.components).filter(
    ({ isTruth }) => !isTruth,
  );
  const plots = numeric
    .slice(0, MAX_READ)
    .map((variable) => ({
      variable,
      values: valuesOn(run, variable).slice(0, lastPosition(run) + 1),
    }))
    .filter(({ values }) => values.length > 0);
  const shown = plots
    .filter(
      ({ values }) => plots.length <= MAX_SHOWN || new Set(values).size > 1,
    )
    .slice(0, MAX_SHOWN);
  if (shown.length === 0) return null;
  return (
    <Scroller label="Variables">
      <div class="plots">
        {shown.map(({ variable, values }) => (
          <Plot
            key={variable.id}
            name={variable.id}
            values={values}
            range={rangeOf(variable.least, variable.greatest, values)}
            position={run.position}
            loopStart={run.loopStart}
            onSelect={onStep}
          />
        ))}
        {numeric.length > shown.length && (
          <p class="hint">and {numeric.length - shown.length} more</p>
        )}
      </div>
    </Scroller>
  );
}

/** The declared range, unless the run would be a flat line in it. */
function rangeOf(
  least: number,
  greatest: number,
  values: number[],
): [number, number] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return high > low && 8 * (high - low) < greatest - least
    ? [low, high]
    : [least, greatest];
}
