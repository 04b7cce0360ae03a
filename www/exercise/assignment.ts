// An exercise, and what it lets the student change.
import { locksAround } from "../editor/locks";
import { type Analysis, type Exercise, reader } from "../engine/engine";
import type { Access, Restriction } from "../session/session";
import { descriptionOf } from "../share/description";
import { checksum, type Shared } from "../share/link";
import { MARK } from "../share/look";
import { hasField } from "../share/panels";
import { listed } from "../ui/Prose";

/** The name of a model that a page gives as text, without a label. */
export const UNNAMED = "Embedded model";
const TITLE_WORDS = 8;

export interface Assignment extends Exercise {
  /** The teacher's text. It may hold the solution, so it goes to the engine and nowhere else. */
  source: string;
  /** Of the student's model, as it starts. */
  outline: Analysis;
  /** Changes with what the student is asked and given, and with the formula sought, but not with the hint. */
  id: string;
  title: string;
}

/** With `isDeclared`, a text without a description is an exercise in thresholds. */
export async function assignmentOf(
  { name, text }: Shared,
  isDeclared: boolean,
): Promise<Assignment | undefined> {
  // The editor would change other line breaks, and the offsets with them.
  const source = text.replace(/\r\n?/g, "\n").replace(MARK, "");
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
  const { kind, task, model, editable, system } = exercise;
  const { violates, blames, solution } = descriptionOf(source) ?? {};
  const asked = [
    kind,
    task,
    model,
    editable,
    system,
    violates,
    blames,
    solution,
  ];
  const id = checksum(JSON.stringify(asked));
  return { ...exercise, source, outline, id, title: titleOf(name, exercise) };
}

/** One model may serve several exercises, so the start of the task is part of the title. */
function titleOf(
  name: string,
  { kind, task: [task = kind] }: Exercise,
): string {
  const words = task.replace(/`|[.:?!](\s.*|$)/g, "").split(/\s+/);
  const start = words.slice(0, TITLE_WORDS).join(" ").slice(0, 60);
  const title = name === UNNAMED ? start : `${name.slice(0, 60)} - ${start}`;
  return title.replace(/\s+/g, " ");
}

export function whatIsOpen({ kind, editable }: Assignment): string {
  if (hasField(kind)) return `Write your answer in the field “Your ${kind}”.`;
  const families = new Set(editable.map((name) => name.replace(/\[.*/, "")));
  const named = (names: string[]): string =>
    listed(names.map((name) => `\`${name}\``));
  return kind === "component"
    ? `You can change only what is between the braces of ${named([...families])}.`
    : `You can change only the threshold of ${named(editable)}, with the sliders.`;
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
