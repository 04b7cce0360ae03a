// The editor beside everything that the engine says about its text.
import type { ComponentChildren, JSX } from "preact";
import { DrawView } from "../drawing/DrawView";
import { Stage } from "../graph/Stage";
import { CheckList } from "../results/CheckList";
import { Details } from "../results/Details";
import { HistoryCard } from "../results/HistoryCard";
import { VerdictCard } from "../results/VerdictCard";
import type { Panel } from "../session/panel";
import type { Session } from "../session/session";
import { Repair } from "../thresholds/Repair";
import { Thresholds } from "../thresholds/Thresholds";
import { count, Prose, withFullStop } from "../ui/Prose";
import { Result } from "../ui/Result";
import { Status } from "../ui/Status";
import { useHeldStill } from "../ui/use-held-still";
import { useSteadyHeight } from "../ui/use-steady-height";
import { EditorPane } from "./EditorPane";

export const PARTS = [
  "editor",
  "checks",
  "thresholds",
  "graph",
  "counterexample",
  "sweep",
  "trace",
  "simulator",
] as const;
export type Part = (typeof PARTS)[number];

const PANELS: [Part, Panel][] = [
  ["counterexample", "check"],
  ["sweep", "sweep"],
  ["trace", "trace"],
  ["simulator", "simulator"],
];

export function panelsOf(parts: readonly Part[]): Panel[] {
  return PANELS.filter(([part]) => parts.includes(part)).map(
    ([, panel]) => panel,
  );
}

interface Props {
  session: Session;
  parts: readonly Part[];
  /** Shown above the results. */
  children?: ComponentChildren;
  /** Further panes, which the page's style sheet places. */
  extras?: ComponentChildren;
}

export function Workspace({
  session,
  parts,
  children,
  extras,
}: Props): JSX.Element {
  const hasEditor = parts.includes("editor");
  // A browser's translator replaces text nodes, and later results would go to the ones it removed.
  // It would also translate the model's names, which stand in most sentences here.
  return (
    <main class={`workspace ${hasEditor ? "with-editor" : ""}`}>
      {hasEditor && <EditorPane session={session} />}
      <div class="results" translate={false}>
        {children}
        <Status query={session.analysis} doing="Reading the model" />
        <Errors session={session} />
        {session.model.value && <Answers session={session} parts={parts} />}
      </div>
      {extras}
    </main>
  );
}

function Errors({ session }: { session: Session }): JSX.Element | null {
  const errors = session.errors.value;
  const [first] = errors;
  if (!first) return null;
  return (
    <Result of={session.analysis} as="p" class="notice error" role="status">
      The text has {count(errors.length, "error")}
      {errors.length > 1 && ", the first"} on line {first.line}:{" "}
      <Prose text={withFullStop(first.message)} />{" "}
      {session.model.value && "Below is the last version without any."}
    </Result>
  );
}

/** From top to bottom: the verdict beside what changes it, the picture, and the run on that. */
function Answers({ session, parts }: Props): JSX.Element {
  const panels = panelsOf(parts);
  const [hasChecks, hasGraph] = [
    parts.includes("checks"),
    parts.includes("graph"),
  ];
  const isAboutHistory = session.isAboutHistory.value;
  const Card = isAboutHistory ? HistoryCard : VerdictCard;
  const remedy = useHeldStill<HTMLElement>();
  const summary = useSteadyHeight<HTMLDivElement>(
    `${session.opened.value} ${session.checks.selected.value?.name}`,
  );
  return (
    <Result of={session.model.value} class="answers">
      {hasChecks && <CheckList session={session} />}
      <div class="summary" ref={summary}>
        {hasChecks && <Card session={session} />}
        <section class="remedy" aria-label="What to change" ref={remedy}>
          {parts.includes("thresholds") && <Thresholds session={session} />}
          {hasChecks && !isAboutHistory && session.access === "edit" && (
            <Repair session={session} />
          )}
        </section>
      </div>
      {hasGraph && (
        <Result of={session.runRevision.value} class="picture">
          <Stage
            session={session}
            drawing={
              session.access === "edit" ? (
                <DrawView session={session} />
              ) : undefined
            }
          />
        </Result>
      )}
      {panels.length > 0 && (
        <Details
          session={session}
          panels={panels}
          startsExplained={!hasGraph}
        />
      )}
    </Result>
  );
}
