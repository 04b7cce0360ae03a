// Rows for a timeline: how each part of the formula fares at each step.
import type { JSX } from "preact";
import type { Row } from "../engine/engine";
import type { Run } from "../session/run";
import { Icon } from "../ui/Icon";
import { columnClass } from "./Timeline";

export interface Cell {
  row: number;
  position: number;
}

interface Props {
  rows: Row[];
  run: Run;
  positions: number[];
  chosen: Cell | undefined;
  onChoose(cell: Cell | undefined): void;
}

export function TruthGrid({
  rows,
  run,
  positions,
  chosen,
  onChoose,
}: Props): JSX.Element {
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
