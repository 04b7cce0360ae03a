// A system or component, as a graph or as its table of transitions.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Drawing, Move } from "../engine/engine";
import { moveKey } from "../session/run";
import type { Session } from "../session/session";
import { count } from "../ui/Prose";
import { freshness, Status } from "../ui/Status";
import { ComponentGraphs } from "./ComponentGraphs";
import { Export } from "./Export";
import { type Emphasis, runOn, systemDiagram } from "./system-diagram";
import { TransitionDetail } from "./TransitionDetail";
import { TransitionTable } from "./TransitionTable";
import { useDrawing } from "./use-drawing";
import { useLayout } from "./use-layout";
import { Viewport } from "./Viewport";

interface Props {
  session: Session;
  system: string;
  asTable: boolean;
  hidesForbidden: boolean;
}

export function SystemView({
  session,
  system,
  asTable,
  hidesForbidden,
}: Props): JSX.Element {
  const [expanded, setExpanded] = useState<string[][]>([]);
  const [selected, setSelected] = useState<string>();
  const [query, marked] = useDrawing(session, system, {
    expanded,
    hidesForbidden,
  });
  const drawing = query.value.value;
  const emphasis = useMemo(
    (): Emphasis => ({
      run: drawing && runOn(drawing.components, marked),
      selected,
      hidesForbidden,
      onSelect: (move: Move) =>
        setSelected(moveKey(move) === selected ? undefined : moveKey(move)),
      onExpand: (state) => setExpanded([...expanded, state]),
    }),
    [drawing, marked, selected, hidesForbidden, expanded],
  );
  const { run } = emphasis;
  const diagram = useMemo(
    () => drawing && systemDiagram(drawing, emphasis),
    [drawing, emphasis],
  );
  const [picture, layout] = useLayout(system, diagram);
  const detail = drawing?.transitions.find(
    ({ step }) => moveKey(step) === selected,
  )?.step;
  // A neighbourhood has no lasting shape to keep the view on, so each new one is fitted.
  const topic = drawing?.complete
    ? "whole"
    : `${picture?.layout.width} ${picture?.layout.height}`;
  return (
    <>
      <div
        class={`canvas ${freshness(query)} ${asTable ? "" : freshness(layout)}`}
      >
        {drawing && asTable && (
          <TransitionTable
            system={system}
            drawing={drawing}
            emphasis={emphasis}
          />
        )}
        {drawing && picture && !asTable && (
          <Viewport
            picture={picture}
            topic={topic}
            fileName={system}
            label={`Graph of ${system}: ${size(drawing)}. The Table view lists them.`}
          >
            <Export session={session} system={system} picture={picture} />
          </Viewport>
        )}
      </div>
      <Status query={query} doing="Composing" />
      {!asTable && <Status query={layout} doing="Laying out" />}
      {drawing && <Caption drawing={drawing} hasRun={run !== undefined} />}
      {drawing && detail && (
        <TransitionDetail
          session={session}
          drawing={drawing}
          move={detail}
          onClose={() => setSelected(undefined)}
        />
      )}
      {drawing && run && !asTable && drawing.components.length > 1 && (
        <ComponentGraphs session={session} components={drawing.components} />
      )}
    </>
  );
}

function size({ states, transitions }: Drawing): string {
  return `${count(states.length, "state")}, ${count(transitions.length, "transition")}`;
}

function Caption({
  drawing,
  hasRun,
}: {
  drawing: Drawing;
  hasRun: boolean;
}): JSX.Element {
  const forbidden = drawing.transitions.filter(
    ({ step }) => !step.allowed,
  ).length;
  return (
    <p class="caption">
      {drawing.complete ? (
        <span>{size(drawing)}</span>
      ) : (
        <span class="partial">
          Too large to draw whole: showing {size(drawing)} around{" "}
          {hasRun ? "the run" : "the initial state"}. Select “+ more” to expand
          a state.
        </span>
      )}
      {forbidden > 0 && (
        <span class="key dashed">
          {forbidden} below threshold {drawing.threshold}
        </span>
      )}
      {hasRun && <span class="key run">on the run</span>}
    </p>
  );
}
