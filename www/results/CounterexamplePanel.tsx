// The run that bears out the selected check's verdict, and how the formula fares on it.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { CheckResult, Counterexample, Row } from "../engine/engine";
import { lacksWitness } from "../session/evidence";
import type { Run } from "../session/run";
import type { Session } from "../session/session";
import { Icon } from "../ui/Icon";
import { count, Prose, sentence } from "../ui/Prose";
import { Blame } from "./Blame";
import { FindingNote } from "./FindingNote";
import { columnClass, Timeline } from "./Timeline";
import { WitnessView } from "./WitnessView";

interface Cell {
  row: number;
  position: number;
}

export function CounterexamplePanel({
  session,
}: {
  session: Session;
}): JSX.Element {
  const [result, run] = [session.checks.result.value, session.run.value];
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
        <Timeline run={run} ending="deadlock" onStep={onStep} />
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
  const rows = explanation?.rows ?? [];
  const witnessed = chosen && rows[chosen.row];
  const cell =
    witnessed?.hasWitness && witnessed.truths[chosen?.position ?? 0]
      ? chosen
      : undefined;
  return (
    <div class={session.checks.isAnswered(name) ? "fresh" : "stale"}>
      {result.witness && rows[0] && (
        <p class="note">
          This behavior of {result.system} satisfies{" "}
          <code>{rows[0].formula}</code>.
        </p>
      )}
      <FindingNote session={session} result={result} />
      {run ? (
        <Timeline
          run={run}
          suspects={diagnosis?.suspects.flat()}
          onStep={onStep}
        >
          {(positions) => (
            <Grid
              rows={rows}
              run={run}
              positions={positions}
              chosen={cell}
              onChoose={setChosen}
            />
          )}
        </Timeline>
      ) : (
        <LongRun {...behavior} />
      )}
      {explanation?.rowsTruncated && (
        <p class="note hint">
          Only the first {rows.length} subformulas are shown.
        </p>
      )}
      {cell && witnessed && (
        <WitnessView
          session={session}
          check={name}
          word={behavior.word}
          formula={witnessed.formula}
          cell={cell}
        />
      )}
      {diagnosis && <Blame model={session.model.value} diagnosis={diagnosis} />}
    </div>
  );
}

function whyNoRun(result: CheckResult | undefined): string {
  if (result?.finding)
    return `${result.finding.message} So there is no witness to show.`;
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

interface GridProps {
  rows: Row[];
  run: Run;
  positions: number[];
  chosen: Cell | undefined;
  onChoose(cell: Cell | undefined): void;
}

function Grid({
  rows,
  run,
  positions,
  chosen,
  onChoose,
}: GridProps): JSX.Element {
  return (
    <tbody class="grid">
      <tr>
        <th colSpan={positions.length + 1} scope="rowgroup" class="heading">
          <span>Does each part of the formula hold from that step on?</span>
        </th>
      </tr>
      {rows.map(({ formula, depth, truths, hasWitness }, row) => (
        <tr key={row}>
          <th scope="row" title={formula}>
            <code
              style={{ paddingInlineStart: `${Math.min(depth, 10) * 0.6}rem` }}
            >
              {formula}
            </code>
          </th>
          {positions.map((position) => {
            const isChosen =
              chosen?.row === row && chosen.position === position;
            return (
              <td
                key={position}
                class={`${columnClass(run, position)} ${truths[position] ? "holds" : "fails"}`}
              >
                <Icon
                  name={truths[position] ? "holds" : "fails"}
                  label={String(truths[position])}
                />
                {hasWitness && truths[position] && (
                  <button
                    type="button"
                    class="link"
                    aria-label={`Witness of ${formula} at step ${position + 1}`}
                    aria-pressed={isChosen}
                    onClick={() =>
                      onChoose(isChosen ? undefined : { row, position })
                    }
                  >
                    witness
                  </button>
                )}
              </td>
            );
          })}
        </tr>
      ))}
    </tbody>
  );
}
