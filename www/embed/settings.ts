// What an embed's address asks for.
import { type Assignment, restrictionOf } from "../exercise/assignment";
import type { Selection } from "../session/session";
import { isAboutChecks, USUAL_PANELS } from "../share/panels";
import { selectionIn } from "../share/selection-fields";
import { PARTS, type Part } from "../workspace/Workspace";

export interface Settings {
  selection: Selection;
  /** Those that the address names. */
  parts: readonly Part[];
  isReadOnly: boolean;
  isExercise: boolean;
  /** In the builder of exercises, where nothing is stored. */
  isPreview: boolean;
  theme: string;
  /** "fitted" or "fixed" inside <sca-playground>, and null in a plain frame. */
  host: string | null;
  /** What the author got wrong. */
  mistakes: string[];
}

export function readSettings(query: URLSearchParams): Settings {
  const flag = (name: string): boolean =>
    query.has(name) && query.get(name) !== "false";
  const named =
    query
      .get("panels")
      ?.split(/[\s,]+/)
      .filter(Boolean) ?? [];
  const parts = PARTS.filter((part) => named.includes(part));
  const unknown = named.filter((name) => !parts.some((part) => part === name));
  const { system, check, view, panel } = selectionIn(Object.fromEntries(query));
  return {
    selection: Object.fromEntries(
      Object.entries({ system, check, view, panel }).filter(([, name]) => name),
    ),
    parts,
    isReadOnly: flag("readonly") || flag("read-only"),
    isExercise: flag("exercise"),
    isPreview: flag("preview"),
    theme: query.get("theme") ?? "auto",
    host: query.get("host"),
    mistakes: unknown.map(
      (name) =>
        `There is no panel “${name}”. The panels are ${PARTS.join(", ")}.`,
    ),
  };
}

export function shownParts(
  { parts }: Settings,
  assignment: Assignment | undefined,
): readonly Part[] {
  if (!assignment) return parts.length > 0 ? parts : PARTS;
  const wanted = parts.length > 0 ? parts : USUAL_PANELS[assignment.kind];
  const { checks, diagnostics } = assignment.outline;
  // An error may hide a check, as one that names a location which is yet to be written.
  const hasChecks =
    checks.length > 0 ||
    diagnostics.some(({ severity }) => severity === "error");
  return wanted.filter(
    (part) =>
      (hasChecks || !isAboutChecks(part)) &&
      // A click on a sweep may set any component's threshold.
      (part !== "sweep" || !restrictionOf(assignment)),
  );
}
