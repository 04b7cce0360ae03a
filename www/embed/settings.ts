// What an embed's address asks for.
import type { Access, Selection } from "../session/session";
import { PARTS, type Part } from "../workspace/Workspace";

export interface Settings {
  selection: Selection;
  parts: readonly Part[];
  access: Access;
  isExercise: boolean;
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
  const isExercise = flag("exercise");
  return {
    selection: Object.fromEntries(
      ["system", "check"].flatMap((name) =>
        query.get(name) ? [[name, query.get(name)]] : [],
      ),
    ),
    // A sweep would give an exercise away.
    parts:
      parts.length > 0
        ? parts
        : PARTS.filter((part) => !isExercise || part !== "sweep"),
    access: isExercise
      ? "thresholds"
      : flag("readonly") || flag("read-only")
        ? "read"
        : "edit",
    isExercise,
    theme: query.get("theme") ?? "auto",
    host: query.get("host"),
    mistakes: unknown.map(
      (name) =>
        `There is no panel “${name}”. The panels are ${PARTS.join(", ")}.`,
    ),
  };
}
