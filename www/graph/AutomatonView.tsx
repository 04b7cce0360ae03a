// The Büchi automaton of the selected check.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type BuchiAutomaton, explorer } from "../engine/engine";
import type { Session } from "../session/session";
import { useAnswer } from "../session/use-answer";
import { count } from "../ui/Prose";
import { Canvas } from "./Canvas";
import { type Diagram, filled, marks, mergeParallel } from "./diagram";
import { Export } from "./Export";

const LABEL_WIDTH = 46;

function diagramOf({ edges, edgeCount }: BuchiAutomaton): Diagram {
  const states = Array.from(
    { length: Math.max(0, ...edges.map(({ to }) => to)) + 1 },
    (_, index) => String(index),
  );
  const labelled = edges.map(({ from, to, guard, accepting }) => ({
    from,
    to,
    label: {
      lines: filled(
        (accepting ? `● ${guard}` : guard)
          .replace(/([|&]) /g, "$1\n")
          .split("\n"),
        LABEL_WIDTH,
      ),
      description: accepting ? `${guard}, accepting` : guard,
      marks: marks({ accepting }),
    },
  }));
  return {
    kind: "automaton",
    isExcerpt: edges.length < edgeCount,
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
  const query = useAnswer(
    session,
    topic,
    check &&
      (({ source }, job) =>
        explorer.call("violationAutomaton", [source, check.name], job)),
  );
  const automaton = query.value.value;
  const diagrams = useMemo(
    () => automaton && [diagramOf(automaton)],
    [automaton],
  );
  if (!check) return <p class="empty">Add a check to see its automaton.</p>;
  const edges = automaton?.edges.map(
    ({ from, to, guard, accepting }) =>
      `${from} to ${to} on ${guard}${accepting ? ", accepting" : ""}`,
  );
  const halts = model?.outline.systems.some(
    ({ name, halts }) => halts && name === check.system,
  );
  const caption = automaton && (
    <>
      <span>
        A stream violates <code>{check.name}</code> when it can take edges
        marked ● for ever. {count(automaton.stateCount, "state")},{" "}
        {count(automaton.edgeCount, "edge")}.
      </span>
      {halts && (
        <span>
          A deadlock repeats <code>halt</code>, which <code>any</code> includes.
        </span>
      )}
      {automaton.edges.length < automaton.edgeCount && (
        <span class="partial">Too large to draw whole: showing the start.</span>
      )}
    </>
  );
  return (
    <Canvas
      topic={topic}
      diagrams={diagrams}
      source={[query, "Translating"]}
      fileName={check.name}
      label={() => `Büchi automaton of ${check.name}: ${edges?.join("; ")}`}
      caption={() => caption}
      tools={(picture) => (
        <Export
          session={session}
          system={check.system}
          check={check.name}
          panels={() => [{ picture }]}
        />
      )}
    />
  );
}
