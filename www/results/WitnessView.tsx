// The stream that makes a `captures` or `composable` true.
import type { JSX } from "preact";
import { explorer } from "../engine/engine";
import type { Session } from "../session/session";
import { useAnswer } from "../session/use-answer";
import { Result } from "../ui/Result";
import { Scroller } from "../ui/Scroller";
import { Status } from "../ui/Status";

interface Props {
  session: Session;
  check: string;
  word: string;
  formula: string;
  cell: { row: number; position: number };
}

export function WitnessView({
  session,
  check,
  word,
  formula,
  cell,
}: Props): JSX.Element {
  const query = useAnswer(
    session,
    JSON.stringify([check, word, formula, cell]),
    ({ source }, job) =>
      explorer.call("witness", [source, check, word, cell], job),
  );
  const witness = query.value.value;
  const relation = formula.startsWith("captures")
    ? "captures"
    : "composes with";
  const steps = witness?.steps.slice(0, 200) ?? [];
  const looping = (index: number): string =>
    index === witness?.loopStart ? "loop-start" : "";
  return (
    <Result of={query} as="section" class="witness" aria-label="Witness">
      <Status query={query} doing="Searching" />
      {witness && (
        <>
          <p>
            From step {cell.position + 1} on, the behavior {relation} this
            stream, which satisfies <code>{witness.formula}</code>.
          </p>
          <Scroller label="Witnessing stream">
            <table class="timeline">
              <tbody>
                <tr>
                  <th scope="row">Behavior</th>
                  {steps.map(({ position, performed }, index) => (
                    <td key={index} class={looping(index)}>
                      <span class="number">{position + 1}</span> {performed}
                    </td>
                  ))}
                </tr>
                <tr>
                  <th scope="row">Witness</th>
                  {steps.map(({ action }, index) => (
                    <td key={index} class={looping(index)}>
                      {looping(index) && (
                        <span title="Repeats for ever from here">↻ </span>
                      )}
                      <strong>{action}</strong>
                    </td>
                  ))}
                </tr>
              </tbody>
            </table>
          </Scroller>
        </>
      )}
    </Result>
  );
}
