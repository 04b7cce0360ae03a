// Each goal with its own tick, and with what shows that it is not met.
import type { JSX } from "preact";
import type { Example, GoalStatus, MarkedGoal } from "../engine/engine";
import { Icon, type IconName } from "../ui/Icon";
import { Prose } from "../ui/Prose";
import { Result } from "../ui/Result";
import type { Attempt } from "./attempt";
import type { Spotlight } from "./spotlight";

const LOOKS: Record<GoalStatus, [IconName, string]> = {
  met: ["holds", "Met"],
  unmet: ["fails", "Not met"],
  unknown: ["waiting", "Not decided"],
  waived: ["minus", "Does not count"],
};

interface Props {
  attempt: Attempt;
  spotlight: Spotlight;
}

export function Goals({ attempt, spotlight }: Props): JSX.Element | null {
  const { work, marking, isBlank } = attempt;
  const goals = work.value.value?.goals;
  if (!goals) return null;
  // What was wrong with the last answer helps to mend it. What was right may no longer be.
  const shown = goals.map(
    (goal): MarkedGoal =>
      isBlank || (goal.status === "met" && !marking.value)
        ? { text: goal.text, status: "unknown" }
        : goal,
  );
  return (
    <Result of={work} as="ul" class="goals" aria-label="Goals">
      {shown.map(
        ({ text, status, detail, example, isHiddenByDeadlock }, goal) => {
          const [icon, label] = LOOKS[status];
          const isExplained =
            !spotlight.isExplained(goal) ||
            status !== "unmet" ||
            isHiddenByDeadlock;
          return (
            <li key={text} class={status}>
              <Icon name={icon} label={label} />
              <div>
                <Prose text={text} />{" "}
                {status === "unmet" && spotlight.canShow(goal) && (
                  <button
                    type="button"
                    class="link"
                    aria-pressed={spotlight.isShown(goal)}
                    onClick={() => spotlight.show(goal)}
                  >
                    Why not?
                  </button>
                )}
                {isExplained && detail && (
                  <p class="hint">
                    <Prose text={detail} />
                  </p>
                )}
                {isExplained && example && <ExampleView {...example} />}
              </div>
            </li>
          );
        },
      )}
    </Result>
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
