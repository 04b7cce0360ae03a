// Each goal with its own tick, and with what shows that it is not met.
import type { JSX } from "preact";
import type { Example, GoalStatus, MarkedGoal } from "../engine/engine";
import { Icon, type IconName } from "../ui/Icon";
import { Prose } from "../ui/Prose";

const LOOKS: Record<GoalStatus, [IconName, string]> = {
  met: ["holds", "Met"],
  unmet: ["fails", "Not met"],
  unknown: ["waiting", "Not decided"],
  waived: ["minus", "Does not count"],
};

interface Props {
  goals: MarkedGoal[];
  /** Leaves out why a goal is not met. */
  isBrief: boolean;
  isStale: boolean;
}

export function Goals({ goals, isBrief, isStale }: Props): JSX.Element {
  return (
    <ul
      class={`goals ${isStale ? "stale" : ""}`}
      aria-label="Goals"
      aria-busy={isStale}
    >
      {goals.map(({ text, status, detail, example, isHiddenByDeadlock }) => {
        const [icon, label] = LOOKS[status];
        const isExplained =
          !isBrief || status !== "unmet" || isHiddenByDeadlock;
        return (
          <li key={text} class={status}>
            <Icon name={icon} label={label} />
            <div>
              <Prose text={text} />
              {isExplained && detail && (
                <p class="hint">
                  <Prose text={detail} />
                </p>
              )}
              {isExplained && example && <ExampleView {...example} />}
            </div>
          </li>
        );
      })}
    </ul>
  );
}

function ExampleView({ text, moves }: Example): JSX.Element {
  if (moves.length === 0) return <code class="example">{text}</code>;
  const hasStates = moves.some(({ state }) => state !== "");
  return (
    <table class="example">
      <thead>
        <tr>
          <th scope="col">From state</th>
          {hasStates && <th scope="col">where</th>}
          <th scope="col">action</th>
          <th scope="col">to state</th>
        </tr>
      </thead>
      <tbody class="code">
        {moves.map(({ source, state, action, target }, index) => {
          const isFirst = moves[index - 1]?.source !== source;
          return (
            <tr key={index}>
              <td>
                {source}
                {source === 1 && isFirst && " (start)"}
              </td>
              {hasStates && <td>{isFirst && state}</td>}
              <td>{action}</td>
              <td>{target}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
