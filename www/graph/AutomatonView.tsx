// The Büchi automaton of the selected check.
import type { JSX } from "preact";
import { type BuchiAutomaton, explorer } from "../engine/engine";
import { useQuery } from "../engine/query";
import type { Session } from "../session/session";
import { count } from "../ui/Prose";
import { freshness, Status } from "../ui/Status";
import { type Diagram, marks, mergeParallel } from "./diagram";
import { useLayout } from "./use-layout";
import { Viewport } from "./Viewport";

function diagramOf({ edges }: BuchiAutomaton): Diagram {
  const states = Array.from(
    { length: Math.max(0, ...edges.map(({ to }) => to)) + 1 },
    (_, index) => String(index),
  );
  const labelled = edges.map(({ from, to, guard, accepting }) => ({
    from,
    to,
    label: {
      text: accepting ? `● ${guard}` : guard,
      marks: marks({ accepting }),
    },
  }));
  return {
    kind: "automaton",
    nodes: states.map((id) => ({
      id,
      lines: [id],
      initial: id === "0",
      description: `state ${id}`,
      marks: [],
    })),
    edges: mergeParallel(labelled),
  };
}

export function AutomatonView({ session }: { session: Session }): JSX.Element {
  const [model, check] = [session.model.value, session.checks.selected.value];
  const topic = `${session.opened.value} ${check?.name}`;
  const query = useQuery(
    topic,
    model &&
      check &&
      ((job) =>
        explorer.call("violationAutomaton", [model.source, check.name], job)),
    [model],
  );
  const automaton = query.value.value;
  const [picture, layout] = useLayout(topic, automaton && diagramOf(automaton));
  if (!check) return <p class="empty">Add a check to see its automaton.</p>;
  const edges = automaton?.edges.map(
    ({ from, to, guard, accepting }) =>
      `${from} to ${to} on ${guard}${accepting ? ", accepting" : ""}`,
  );
  return (
    <>
      <div class={`canvas ${freshness(query)}`}>
        {picture && (
          <Viewport
            picture={picture}
            topic={topic}
            fileName={check.name}
            label={`Büchi automaton of ${check.name}: ${edges?.join("; ")}`}
          />
        )}
      </div>
      <Status query={query} doing="Translating" />
      <Status query={layout} doing="Laying out" />
      {automaton && (
        <p class="caption">
          <span>
            A stream violates <code>{check.name}</code> when it can take edges
            marked ● for ever. {count(automaton.stateCount, "state")},{" "}
            {count(automaton.edgeCount, "edge")}.
          </span>
          {automaton.edges.length < automaton.edgeCount && (
            <span class="partial">
              Too large to draw whole: showing the start.
            </span>
          )}
        </p>
      )}
    </>
  );
}
