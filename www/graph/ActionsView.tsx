// Each group's capture order as a Hasse diagram, beside its composition table.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Group, reader } from "../engine/engine";
import type { Session } from "../session/session";
import { useAnswer } from "../session/use-answer";
import { Result } from "../ui/Result";
import { Scroller } from "../ui/Scroller";
import { Status } from "../ui/Status";
import { Canvas } from "./Canvas";
import type { Diagram } from "./diagram";

export function ActionsView({ session }: { session: Session }): JSX.Element {
  const query = useAnswer(session, "", ({ source }, job) =>
    reader.call("describeGroups", [source], job),
  );
  const [chosen, setChosen] = useState(0);
  const groups = query.value.value ?? [];
  const index = chosen < groups.length ? chosen : 0;
  const group = groups[index];
  return (
    <Result of={query} class="actions-view">
      <Status query={query} doing="Reading" />
      {query.value.value?.length === 0 && (
        <p class="empty">This model declares no actions yet.</p>
      )}
      {groups.length > 1 && (
        <p class="caption">
          <select
            aria-label="Group"
            value={index}
            onChange={(event) => setChosen(event.currentTarget.selectedIndex)}
          >
            {groups.map(({ actions }, index) => (
              <option key={actions[0]} value={index}>
                Group {index + 1}: {actions.slice(0, 3).join(", ")}
                {actions.length > 3 && ", …"}
              </option>
            ))}
          </select>
          Actions of different groups always compose.
        </p>
      )}
      {group && (
        <CaptureOrder key={`${session.opened.value} ${index}`} group={group} />
      )}
      {group && <CompositionTable group={group} />}
    </Result>
  );
}

function CaptureOrder({
  group: { actions, covers, actionCount },
}: {
  group: Group;
}): JSX.Element {
  const diagram: Diagram = {
    kind: "order",
    nodes: actions.map((name) => ({
      id: name,
      lines: [name],
      description: name,
      marks: [],
    })),
    edges: covers.map(([from, to]) => ({ from, to, labels: [] })),
  };
  const facts = covers.map(
    ([low, high]) => `${actions[high]} captures ${actions[low]}`,
  );
  return (
    <Canvas
      topic=""
      diagrams={[diagram]}
      fileName="capture-order"
      label={() =>
        `Capture order: ${facts.join(", ") || "no action captures another"}`
      }
      caption={() => (
        <>
          <span>
            An action captures itself, and those that lines lead down to.
          </span>
          {actionCount > actions.length && (
            <span class="partial">
              Showing the first {actions.length} of {actionCount} actions.
            </span>
          )}
        </>
      )}
    />
  );
}

function CompositionTable({
  group: { actions, table },
}: {
  group: Group;
}): JSX.Element {
  return (
    <Scroller label="Composition table">
      <table class="data code composition">
        <thead>
          <tr>
            {["+", ...actions].map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.map((row, index) => (
            <tr key={actions[index]}>
              <th scope="row">{actions[index]}</th>
              {row.map((both, column) => (
                <td
                  key={actions[column]}
                  class={both && column !== index ? "composes" : "hint"}
                >
                  {both || "–"}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
