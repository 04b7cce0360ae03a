// The editor beside everything that the engine says about its text.
import type { ComponentChildren, JSX } from "preact";
import { Stage } from "../graph/Stage";
import { CheckList } from "../results/CheckList";
import { Details } from "../results/Details";
import { VerdictCard } from "../results/VerdictCard";
import type { Panel, Session } from "../session/session";
import { Thresholds } from "../thresholds/Thresholds";
import { count } from "../ui/Prose";
import { Status } from "../ui/Status";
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
}

export function Workspace({ session, parts, children }: Props): JSX.Element {
  const [errors, panels] = [session.errors.value, panelsOf(parts)];
  const hasModel = session.model.value !== undefined;
  // A browser's translator replaces text nodes, and later results would go to the ones it removed.
  // It would also translate the model's names, which stand in most sentences here.
  return (
    <main
      translate={false}
      class={`workspace ${parts.includes("editor") ? "with-editor" : ""}`}
    >
      {parts.includes("editor") && <EditorPane session={session} />}
      <div class="results">
        {children}
        <Status query={session.analysis} doing="Reading the model" />
        {errors[0] && (
          <p class="notice error" role="status">
            The text has {count(errors.length, "error")}
            {parts.includes("editor")
              ? "."
              : `, the first on line ${errors[0].line}: ${errors[0].message}.`}{" "}
            {hasModel && "Below is the last version without any."}
          </p>
        )}
        {hasModel && (
          <div
            class={`answers ${session.isCurrent.value ? "fresh" : "stale"}`}
            aria-busy={!session.isCurrent.value}
          >
            {parts.includes("checks") && <CheckList session={session} />}
            <div class="summary">
              {parts.includes("checks") && <VerdictCard session={session} />}
              {parts.includes("thresholds") && <Thresholds session={session} />}
            </div>
            {parts.includes("graph") && <Stage session={session} />}
            {panels.length > 0 && <Details session={session} panels={panels} />}
          </div>
        )}
      </div>
    </main>
  );
}
