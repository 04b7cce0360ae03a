// An exercise, and what it lets the student change.
import { locksAround } from "../editor/locks";
import { type Analysis, type Exercise, reader } from "../engine/engine";
import type { Access, Restriction } from "../session/session";
import { hasField } from "../share/panels";

export interface Assignment extends Exercise {
  /** The teacher's text. It may hold the solution, so it goes to the engine and nowhere else. */
  source: string;
  /** Of the student's model, as it starts. */
  outline: Analysis;
}

/** With `isDeclared`, a text without a description is an exercise in thresholds. */
export async function assignmentOf(
  text: string,
  isDeclared: boolean,
): Promise<Assignment | undefined> {
  // The editor would change other line breaks, and the offsets with them.
  const source = text.replace(/\r\n?/g, "\n");
  const described =
    source.includes("#?") && (await reader.call("readExercise", [source]));
  if (!described && !isDeclared) return undefined;
  const outline = await reader.call("analyze", [
    described ? described.model : source,
  ]);
  const exercise: Exercise = described || {
    kind: "thresholds",
    task: [],
    hint: [],
    model: source,
    editable: outline.components.map(({ name }) => name),
    regions: [],
    answer: "",
  };
  return { ...exercise, source, outline };
}

export function accessOf({ kind }: Assignment): Access {
  if (hasField(kind)) return "read";
  return kind === "component" ? "edit" : "thresholds";
}

export function restrictionOf({
  kind,
  model,
  editable,
  regions,
  outline,
}: Assignment): Restriction | undefined {
  if (kind === "component")
    return { components: editable, locks: locksAround(model, regions) };
  const isPartial =
    kind === "thresholds" && editable.length < outline.components.length;
  return isPartial ? { components: editable } : undefined;
}

/** The system to show first, where no check selects one. */
export function firstSystem({
  system,
  outline,
}: Assignment): string | undefined {
  return (
    system ??
    (outline.checks.length > 0 ? undefined : outline.traces[0]?.system)
  );
}

/** The systems of traces whose sliders nothing else on the page would bring up. */
export function furtherSystems(assignment: Assignment): string[] {
  const { kind, outline, editable } = assignment;
  const partsOf = (system: string | undefined): (string | undefined)[] =>
    outline.systems.find(({ name }) => name === system)?.components ?? [system];
  const shown = [
    firstSystem(assignment),
    ...outline.checks.map(({ system }) => system),
  ];
  const further: string[] = [];
  for (const { system } of kind === "thresholds" ? outline.traces : []) {
    const covered = [...shown, ...further].flatMap(partsOf);
    const parts = partsOf(system);
    if (
      editable.some((name) => parts.includes(name) && !covered.includes(name))
    )
      further.push(system);
  }
  return further;
}
