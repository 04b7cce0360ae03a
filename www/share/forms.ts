// The exercise builder's forms, which outlast the dialog and the page.
import { computed, signal } from "@preact/signals";
import { warnBeforeLeaving } from "../ui/leaving";
import { type Description, descriptionOf, isDescription } from "./description";
import { checksum, type Shared } from "./link";
import { lookOf } from "./look";
import { PANEL_TITLES, type PanelName } from "./panels";
import { Shelf } from "./shelf";

export interface Form {
  description: Description;
  /** By default, the usual ones for the kind. */
  panels?: PanelName[];
  theme: string;
}

interface KeptForm {
  /** The model's name, and the checksum of its text, when the form was last shown. */
  name: string;
  text: string;
  /** The checksum of the form that the text itself describes. An edit of those lines starts afresh. */
  written: string;
  updated: number;
  form: Form;
}

const shelf = new Shelf<KeptForm>(
  "sca-exercise-form:1:",
  ({ name, form }) =>
    typeof name === "string" && isDescription(form?.description),
);

/** The keys of the forms that storage did not take, and that are in no teacher's file either. */
const unsaved = signal<string[]>([]);
export const isAnyFormAtRisk = computed(() => unsaved.value.length > 0);
warnBeforeLeaving(isAnyFormAtRisk);

/** A model keeps its form when it is edited or renamed, and when its first edit makes it "… (my copy)". */
export function keptForm(model: Shared): Form | undefined {
  const { name, text, written } = filingOf(model);
  const kept = shelf
    .all()
    .filter((one) => one.written === written)
    .sort((one, other) => other.updated - one.updated);
  return (
    kept.find((one) => one.name === name) ??
    kept.find((one) => one.text === text || name.startsWith(`${one.name} (`))
  )?.form;
}

export function keepForm(model: Shared, form: Form): void {
  const record = { ...filingOf(model), updated: Date.now(), form };
  const isKept = shelf.put(keyOf(model), record);
  noteSaved(model);
  if (!isKept) unsaved.value = [...unsaved.peek(), keyOf(model)];
}

export function noteSaved(model: Shared): void {
  unsaved.value = unsaved.peek().filter((key) => key !== keyOf(model));
}

/** The form that a teacher's file describes. It is blank for any other text. */
export function writtenForm(text: string): Form {
  const { panels, theme = "" } = lookOf(text);
  return {
    description: descriptionOf(text) ?? { kind: "thresholds" },
    panels: panels
      ?.split(/[\s,]+/)
      .filter((panel): panel is PanelName => panel in PANEL_TITLES),
    theme,
  };
}

function filingOf({ name, text }: Shared): Omit<KeptForm, "updated" | "form"> {
  const written = checksum(JSON.stringify(writtenForm(text)));
  return { name, text: checksum(text), written };
}

function keyOf(model: Shared): string {
  return `${filingOf(model).written} ${model.name}`;
}
