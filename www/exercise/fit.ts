// Fits an answer from a file, or from an earlier version, into an exercise. As in marking, only what
// the student may change is taken.
import { openStretches } from "../editor/locks";
import { type Edit, reader } from "../engine/engine";
import { described } from "../share/description";
import { edited } from "../share/edited";
import { hasField } from "../share/panels";
import type { Answer } from "./answer-file";
import { type Assignment, restrictionOf } from "./assignment";

/** Rejects with the reason if it does not fit. */
export async function fitted(
  assignment: Assignment,
  { text, answer }: Answer,
): Promise<Answer> {
  const { kind, model } = assignment;
  if (hasField(kind)) {
    if (answer === undefined)
      throw new Error(`it has no line \`#? answer: …\` with a ${kind}`);
    return { text: model, answer };
  }
  const locks = restrictionOf(assignment)?.locks;
  // Work in progress may have errors, which the engine would not read past.
  if (locks && openStretches(text, locks)) return { text, answer: "" };
  const edits = await (locks ? bodyEdits : thresholdEdits)(assignment, text);
  return { text: edited(model, edits), answer: "" };
}

async function thresholdEdits(
  { model, editable, outline }: Assignment,
  text: string,
): Promise<Edit[]> {
  const { components, diagnostics } = await reader.call("analyze", [text]);
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new Error(error.message);
  const thresholds: Record<string, string> = {};
  for (const { name, threshold } of outline.components) {
    if (!editable.includes(name)) continue;
    const given = components.find((component) => component.name === name);
    if (!given) throw new Error(`it has no component \`${name}\``);
    if (given.threshold !== threshold) thresholds[name] = given.threshold;
  }
  return reader.call("thresholdEdits", [model, { thresholds }]);
}

/** The engine finds the bodies in the other text, when that is read as an exercise about the same components. */
async function bodyEdits(
  { editable, regions }: Assignment,
  text: string,
): Promise<Edit[]> {
  const other = await reader.call("readExercise", [
    described(text, { kind: "component", edit: editable.join(", ") }),
  ]);
  if (
    other?.regions.length !== regions.length ||
    String(other.editable) !== String(editable)
  )
    throw new Error("its components are not those of this exercise");
  return regions.map(({ from, to }, index) => {
    const body = other.regions[index];
    return { from, to, insert: other.model.slice(body?.from, body?.to) };
  });
}
