// The selected check's counterexample, and why it violates the formula.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Row } from "../engine/engine";
import type { Run } from "../session/run";
import type { Session } from "../session/session";
import { Icon } from "../ui/Icon";
import { count } from "../ui/Prose";
import { Blame } from "./Blame";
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
  if (!result?.counterexample) {
    return (
      <p class="empty">
        A check that fails shows a behavior here that violates it.
      </p>
    );
  }
  const { counterexample, explanation, diagnosis, name } = result;
  const rows = explanation?.rows ?? [];
  const witnessed = chosen && rows[chosen.row];
  const cell =
    witnessed?.hasWitness && witnessed.truths[chosen?.position ?? 0]
      ? chosen
      : undefined;
  return (
    <div class={session.checks.isAnswered(name) ? "fresh" : "stale"}>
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
        <p class="note">
          Too long for a timeline: {count(counterexample.prefix.length, "step")}
          , and then a loop of {count(counterexample.cycle.length, "step")}. It
          begins <code>{counterexample.word.slice(0, 300)}…</code>
        </p>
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
          word={counterexample.word}
          formula={witnessed.formula}
          cell={cell}
        />
      )}
      {diagnosis && <Blame model={session.model.value} diagnosis={diagnosis} />}
    </div>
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
