// The exercise builder's forms, which outlast the dialog and the page.
import { computed, signal } from "@preact/signals";
import { warnBeforeLeaving } from "../ui/leaving";
import { type Description, descriptionOf, isDescription } from "./description";
import { checksum } from "./link";
import { lookOf } from "./look";
import { PANEL_TITLES, type PanelName } from "./panels";
import { Shelf } from "./shelf";

export interface Form {
  description: Description;
  /** By default, the usual ones for the kind. */
  panels?: PanelName[];
  theme: string;
}

interface FormModel {
  reference: string;
  text: string;
}

interface Filing {
  /** The model's reference. */
  model: string;
  /** The checksum of its text when the form was last shown. */
  text: string;
  /** The checksum of the form that the text itself describes. An edit of those lines starts afresh. */
  written: string;
}

interface KeptForm extends Filing {
  updated: number;
  form: Form;
}

const shelf = new Shelf<KeptForm>("sca-exercise-form:1:", ({ form }) =>
  isDescription(form?.description),
);

/** The keys of the forms that storage did not take, and that are in no teacher's file either. */
const unsaved = signal<string[]>([]);
export const isAnyFormAtRisk = computed(() => unsaved.value.length > 0);
warnBeforeLeaving(isAnyFormAtRisk);

/** A model without a form gets that of one with the same text, as when a file is opened again. */
export function keptForm(model: FormModel): Form | undefined {
  const filing = filingOf(model);
  const [alike] = shelf
    .all()
    .filter(({ text }) => text === filing.text)
    .sort((one, other) => other.updated - one.updated);
  return (shelf.get(keyOf(filing)) ?? alike)?.form;
}

export function keepForm(model: FormModel, form: Form): void {
  put({ ...filingOf(model), updated: Date.now(), form });
}

/** For a model that goes on as a copy, as an example does at its first edit. */
export function copyForms(from: string, to: string): void {
  for (const kept of shelf.all().filter(({ model }) => model === from)) {
    noteRisk(kept, false);
    put({ ...kept, model: to });
  }
}

export function noteSaved(model: FormModel): void {
  noteRisk(filingOf(model), false);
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

function put(kept: KeptForm): void {
  noteRisk(kept, !shelf.put(keyOf(kept), kept));
}

function noteRisk(filing: Filing, isAtRisk: boolean): void {
  const others = unsaved.peek().filter((key) => key !== keyOf(filing));
  unsaved.value = isAtRisk ? [...others, keyOf(filing)] : others;
}

function filingOf({ reference, text }: FormModel): Filing {
  const written = checksum(JSON.stringify(writtenForm(text)));
  return { model: reference, text: checksum(text), written };
}

function keyOf({ written, model }: Filing): string {
  return `${written} ${model}`;
}
