// The `#?` lines of an exercise as the values of a form, and back. The engine judges them.
import type { ExerciseKind } from "../engine/engine";
import { MARK } from "./look";

const KEYS = {
  thresholds: ["task", "hint", "edit"],
  formula: ["task", "hint", "system", "solution", "answer"],
  component: ["task", "hint", "edit", "write"],
  trace: ["task", "hint", "system", "violates", "blames", "answer"],
} as const satisfies Record<ExerciseKind, string[]>;

export type Key = (typeof KEYS)[ExerciseKind][number];

/** A repeated key has a line for each value. Those that the kind does not take are kept, and not written. */
export type Description = { kind: ExerciseKind } & Partial<Record<Key, string>>;

const LINE = /^[ \t]*#\?[ \t]*(\w+)[ \t]*:(.*)$/gm;
/** All that ends a comment. */
const LINE_BREAK = /[\n\r\v\f\u2028\u2029]/;

export function descriptionOf(text: string): Description | undefined {
  const values = new Map<string, string>();
  for (const [, written = "", value = ""] of text.matchAll(LINE)) {
    const key = written.toLowerCase();
    values.set(key, `${values.get(key) ?? ""}\n${value.trim()}`.trim());
  }
  const kind = (Object.keys(KEYS) as ExerciseKind[]).find(
    (known) => known === values.get("exercise")?.toLowerCase(),
  );
  return (
    kind && {
      kind,
      ...Object.fromEntries(KEYS[kind].map((key) => [key, values.get(key)])),
    }
  );
}

export function isDescription(value: Description | undefined): boolean {
  return (
    value !== undefined &&
    Object.hasOwn(KEYS, value.kind) &&
    Object.values(value).every((field) => typeof field === "string")
  );
}

/** The description comes first, in place of any that the text had, and of its panels and theme. */
export function described(text: string, description: Description): string {
  const lines = KEYS[description.kind].flatMap((key) =>
    (description[key] ?? "")
      .split(LINE_BREAK)
      .filter((value) => value.trim() !== "")
      .map((value) => `#? ${key}: ${value.trim()}\n`),
  );
  const model = text
    .replace(MARK, "")
    .replace(new RegExp(`${LINE.source}\n?`, "gm"), "")
    // A plain comment that starts alike would be taken for a faulty line of the description.
    .replace(/^([ \t]*#)\?/gm, "$1 ?");
  return `#? exercise: ${description.kind}\n${lines.join("")}\n${model.replace(/^\n+/, "")}`;
}

export function namesIn(list: string | undefined): string[] {
  return (list ?? "")
    .split(/[,\n]/)
    .map((name) => name.trim())
    .filter(Boolean);
}

/** Whether the teacher's text has more in it than the student may see. */
export function isSecret({ kind, write }: Description): boolean {
  return kind === "component"
    ? namesIn(write).length > 0
    : kind !== "thresholds";
}
