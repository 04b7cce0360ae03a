// A system or component, as a graph or as its table of transitions.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Drawing, Move } from "../engine/engine";
import { moveKey, type Run, runOn } from "../session/run";
import type { Session } from "../session/session";
import { ForeignRun } from "../ui/ForeignRun";
import { count } from "../ui/Prose";
import { Result } from "../ui/Result";
import { Status } from "../ui/Status";
import { wordingOf } from "../ui/wording";
import { Canvas } from "./Canvas";
import { type Diagram, isShown } from "./diagram";
import { Export } from "./Export";
import { allowedPart } from "./excerpt";
import { isWhole } from "./placement";
import { readableDiagrams } from "./readable-diagrams";
import { type Emphasis, systemDiagram } from "./system-diagram";
import { TransitionDetail } from "./TransitionDetail";
import { TransitionTable } from "./TransitionTable";
import { type DrawingOfModel, useDrawing } from "./use-drawing";
import { writtenDiagrams } from "./written-diagram";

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
  hidesForbidden: wantsAllowed,
}: Props): JSX.Element {
  const [expanded, setExpanded] = useState<string[][]>([]);
  const [selected, setSelected] = useState<string>();
  const [isUnfolded, setIsUnfolded] = useState(false);
  const [showsAll, setShowsAll] = useState(false);
  const below = session.run.value;
  const own = useMemo(() => runOn(system, below), [below]);
  const isPart = own !== undefined && own.system !== system;
  const hidesForbidden = wantsAllowed && !isPart;
  const [query, drawing, run] = useDrawing(session, system, {
    run: own,
    isPart,
    expanded,
    hidesForbidden,
    foldsStandBy: !asTable,
  });
  const emphasis = useMemo(
    (): Emphasis => ({
      run,
      selected,
      hidesForbidden,
      onSelect: (move: Move) =>
        setSelected(moveKey(move) === selected ? undefined : moveKey(move)),
      onExpand: (state) => setExpanded([...expanded, state]),
    }),
    [run, selected, hidesForbidden, expanded],
  );
  const diagrams = useMemo(() => {
    if (!drawing || asTable) return undefined;
    if (drawing.written && !isUnfolded)
      return writtenDiagrams(drawing.written, system, run, {
        reveal(location) {
          if (session.isCurrent.value) session.editor.reveal(location);
        },
      });
    return showsAll
      ? [systemDiagram(drawing, emphasis)]
      : readableDiagrams(drawing, emphasis, expanded);
  }, [drawing, emphasis, asTable, isUnfolded, showsAll]);
  const detail = [
    ...(drawing?.transitions.map(({ step }) => step) ?? []),
    ...(run?.steps ?? []),
  ].find((step) => selected && moveKey(step) === selected);

  const toggle = (text: string, onClick: () => void): JSX.Element => (
    <button type="button" class="link" onClick={onClick}>
      {text}
    </button>
  );
  const whoseRun = own
    ? isPart &&
      session.model.value?.outline.hasPreferences && (
        <span>In {own.system}, where only the composed threshold counts</span>
      )
    : below && <ForeignRun system={below.system} />;
  const extent = (diagram?: Diagram): JSX.Element | undefined =>
    drawing && (
      <Extent
        drawing={hidesForbidden ? allowedPart(drawing) : drawing}
        diagram={diagram}
        hasRun={run !== undefined}
      />
    );
  const exported = {
    session,
    system,
    hasRefused:
      isPart || (!hidesForbidden && !!drawing && hasRefused(drawing, run)),
  };
  const caption = (drawing: DrawingOfModel, diagram: Diagram): JSX.Element => (
    <>
      {diagram.kind === "written" ? (
        <span>
          As written, from <code>{drawing.written?.start}</code>
        </span>
      ) : (
        extent(diagram)
      )}
      {drawing.written &&
        toggle(isUnfolded ? "Fold" : "Unfold", () =>
          setIsUnfolded(!isUnfolded),
        )}
      {drawing.complete &&
        (showsAll || diagram.isExcerpt) &&
        diagram.kind !== "written" &&
        toggle(showsAll ? "Show less" : "Show all", () =>
          setShowsAll(!showsAll),
        )}
      <Keys
        diagram={diagram}
        refusal={`${wordingOf(session.model.value).refused} for threshold ${drawing.threshold}`}
      />
      {whoseRun}
    </>
  );
  return (
    <>
      {asTable ? (
        <div class="figure">
          <Result of={query} class="canvas">
            {drawing && (
              <TransitionTable
                system={system}
                drawing={drawing}
                emphasis={emphasis}
                isPart={isPart}
              />
            )}
          </Result>
          <Status query={query} doing="Composing" />
          <Result of={query} as="p" class="caption">
            {extent()}
            {whoseRun}
          </Result>
          <div class="figure-tools">
            <Export {...exported} />
          </div>
        </div>
      ) : (
        <Canvas
          topic={system}
          diagrams={diagrams}
          source={[query, "Composing"]}
          fileName={system}
          label={({ diagram }) =>
            `Graph of ${system}: ${count(diagram.nodes.filter(isShown).length, diagram.kind === "written" ? "location" : "state")}. The Table view lists the transitions.`
          }
          caption={({ diagram }) => drawing && caption(drawing, diagram)}
          tools={(picture) => (
            <Export
              {...exported}
              panels={() => [{ picture }]}
              isOwnGraph={
                picture.diagram.kind === "written" ||
                (isPart && isWhole(picture))
              }
            />
          )}
        />
      )}
      {drawing && detail && (
        <Result of={query}>
          <TransitionDetail
            session={session}
            drawing={drawing}
            move={detail}
            isPart={isPart}
            onClose={() => setSelected(undefined)}
          />
        </Result>
      )}
    </>
  );
}

/** Whether it shows something that only a more lenient threshold would reach. */
function hasRefused(
  { states, transitions }: Drawing,
  run: Run | undefined,
): boolean {
  const steps = [...transitions.map(({ step }) => step), ...(run?.steps ?? [])];
  return (
    steps.some(({ allowed }) => !allowed) || states.some(({ cutOff }) => cutOff)
  );
}

/** How much of the system is on display. */
function Extent({
  drawing,
  diagram,
  hasRun,
}: {
  drawing: Drawing;
  diagram: Diagram | undefined;
  hasRun: boolean;
}): JSX.Element {
  const { states, transitions, complete } = drawing;
  const all = count(states.length, "state");
  if (complete && !diagram?.isExcerpt) {
    const steps = transitions.reduce(
      (sum, { folded }) => sum + 1 + folded.length,
      0,
    );
    return (
      <span>
        {all}, {count(steps, "transition")}
      </span>
    );
  }
  const shown = diagram?.nodes.filter(isShown).length ?? states.length;
  return (
    <span class="partial">
      Too large to draw whole:{" "}
      {complete ? `${shown} of ${all}` : count(shown, "state")} around{" "}
      {hasRun ? "the run" : "the initial state"}
    </span>
  );
}

function Keys({
  diagram: { nodes, edges, note },
  refusal,
}: {
  diagram: Diagram;
  refusal: string;
}): JSX.Element {
  const shown = [...nodes, ...edges.flatMap(({ labels }) => labels)].filter(
    isShown,
  );
  const has = (mark: string): boolean =>
    shown.some(({ marks }) => marks.includes(mark));
  const finding = nodes.find(({ badge }) => badge?.kind === "finding");
  return (
    <>
      {has("on-run") && <span class="key run">the run</span>}
      {has("forbidden") && <span class="key dashed">{refusal}</span>}
      {has("deadlock") && <span class="key stop">deadlock</span>}
      {finding && <span class="key found">{finding.badge?.text}</span>}
      {note && <span>{note}</span>}
    </>
  );
}
