// The panels that suit each kind of exercise.
import type { ExerciseKind } from "../engine/engine";

export const PANEL_TITLES = {
  editor: "Text",
  checks: "Verdicts",
  thresholds: "Thresholds",
  graph: "Graph",
  counterexample: "Counterexample",
  trace: "Observed trace",
  simulator: "Simulator",
} as const;
export type PanelName = keyof typeof PANEL_TITLES;

const ALL = Object.keys(PANEL_TITLES) as PanelName[];

/** What a student gets unless the teacher chooses. A sweep would give the answer away. */
export const USUAL_PANELS: Record<ExerciseKind, PanelName[]> = {
  thresholds: ALL,
  component: ALL,
  formula: ["editor", "graph"],
  trace: ["editor", "thresholds", "graph", "simulator"],
};

/** Those that have nothing to show in a model without checks. */
export function isAboutChecks(panel: string): boolean {
  return ["checks", "counterexample", "sweep"].includes(panel);
}

/** Whether the student answers in a field, and gets the model without its checks. */
export function hasField(kind: ExerciseKind): boolean {
  return kind === "formula" || kind === "trace";
}
