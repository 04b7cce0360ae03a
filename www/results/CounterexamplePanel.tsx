// The run that bears out the selected check's verdict, and how the formula fares on it.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { CheckResult, Counterexample } from "../engine/engine";
import { lacksWitness } from "../session/evidence";
import type { Session } from "../session/session";
import { count, Prose, sentence } from "../ui/Prose";
import { Blame } from "./Blame";
import { Timeline } from "./Timeline";
import { type Cell, TruthGrid } from "./TruthGrid";
import { WitnessView } from "./WitnessView";

export function CounterexamplePanel({
  session,
  isExplained,
}: {
  session: Session;
  /** Whether to show more than the run: the formula part by part, and the whole diagnosis. */
  isExplained: boolean;
}): JSX.Element {
  const [result, run] = [session.checks.result.value, session.run.value];
  const model = session.model.value;
  const [chosen, setChosen] = useState<Cell>();
  const onStep = (position: number): void => {
    session.chosenStep.value = position;
  };
  const behavior = result?.counterexample ?? result?.witness;
  if (result?.caveat && !behavior && run)
    return (
      <>
        <p class="note">
          This run ends in a deadlock, so it is no behavior and the check does
          not see it.
        </p>
        <Timeline model={model} run={run} ending="deadlock" onStep={onStep} />
      </>
    );
  if (!result || !behavior || lacksWitness(result))
    return (
      <p class="empty">
        <Prose text={whyNoRun(result)} />
      </p>
    );
  const { explanation, name } = result;
  const diagnosis = session.remedies.blame.value;
  const advice = session.remedies.advice.value?.detail;
  const rows = explanation?.rows ?? [];
  const witnessed = chosen && rows[chosen.row];
  const cell =
    witnessed?.hasWitness && witnessed.truths[chosen?.position ?? 0]
      ? chosen
      : undefined;
  return (
    <>
      {isExplained && result.witness && rows[0] && (
        <p class="note">
          This behavior of {result.system} satisfies{" "}
          <code>{rows[0].formula}</code>.
        </p>
      )}
      {run ? (
        <Timeline
          model={model}
          run={run}
          suspects={diagnosis?.suspects.flat()}
          onStep={onStep}
        >
          {(positions) =>
            isExplained && (
              <TruthGrid
                rows={rows}
                run={run}
                positions={positions}
                chosen={cell}
                onChoose={setChosen}
              />
            )
          }
        </Timeline>
      ) : (
        <LongRun {...behavior} />
      )}
      {isExplained && explanation?.rowsTruncated && (
        <p class="note hint">
          Only the first {rows.length} subformulas are shown.
        </p>
      )}
      {isExplained && cell && witnessed && (
        <WitnessView
          session={session}
          check={name}
          word={behavior.word}
          formula={witnessed.formula}
          cell={cell}
        />
      )}
      {isExplained && diagnosis && (
        <Blame
          model={model}
          diagnosis={diagnosis}
          hasMarks={Boolean(run?.decisive.length)}
        >
          {advice && <dt>Advice</dt>}
          {advice && (
            <dd>
              <Prose text={advice} />
            </dd>
          )}
        </Blame>
      )}
    </>
  );
}

function whyNoRun(result: CheckResult | undefined): string {
  if (result?.finding)
    return "No behavior is as the check asks, so there is no witness to show.";
  if (result?.reason) return sentence(result.reason);
  if (result?.caveat) return sentence(result.caveat.message);
  return "A check that fails shows a behavior here that violates it, and an `E` that holds shows one that satisfies it.";
}

function LongRun({
  prefixLength,
  cycleLength,
  word,
}: Counterexample): JSX.Element {
  return (
    <p class="note">
      Too long for a timeline:{" "}
      {prefixLength > 0 && `${count(prefixLength, "step")}, and then `}a loop of{" "}
      {count(cycleLength, "step")}. It begins <code>{word.slice(0, 300)}…</code>
    </p>
  );
}
