import type { JSX } from "preact";
import { lastPosition, nextPosition, type Run } from "../session/run";
import { IconButton } from "../ui/Icon";
import { usePlaying } from "../ui/use-playing";

export function Stepper({
  run,
  onStep,
}: {
  run: Run;
  onStep(position: number): void;
}): JSX.Element {
  const next = nextPosition(run);
  const advance = (): boolean => {
    if (next !== undefined) onStep(next);
    return next !== undefined;
  };
  const [playing, setPlaying] = usePlaying(advance);
  const toggle = (): void => {
    if (!playing && next === undefined) onStep(0);
    setPlaying(!playing);
  };
  return (
    <div class="stepper">
      <span class="hint">
        {run.step ? `Step ${run.position + 1} of ${run.steps.length}` : "End"}
      </span>
      <IconButton
        name="previous"
        label="Previous step"
        onClick={() => onStep(Math.max(0, run.position - 1))}
      />
      <IconButton
        name={playing ? "pause" : "play"}
        label={playing ? "Pause" : "Play"}
        disabled={lastPosition(run) === 0}
        onClick={toggle}
      />
      <IconButton name="next" label="Next step" onClick={advance} />
    </div>
  );
}
