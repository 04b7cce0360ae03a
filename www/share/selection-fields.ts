// The selection in a link, whose JSON may hold anything. A field that makes no sense is left out.
import { PANELS } from "../session/panel";
import { VIEWS } from "../session/picture";
import type { Step } from "../session/run";
import type {
  Selection,
  SimulationSelection,
  TraceSelection,
} from "../session/selection";

type Fields = Record<string, unknown>;

export function selectionIn(fields: Fields): Selection {
  const { step } = fields;
  return {
    system: word(fields.system),
    check: word(fields.check),
    step:
      typeof step === "number" && Number.isSafeInteger(step) && step >= 0
        ? step
        : undefined,
    view: VIEWS.find((view) => view === fields.view),
    onlyAllowed: flag(fields.onlyAllowed),
    axes: words(fields.axes),
    panel: PANELS.find((panel) => panel === fields.panel),
    explained: flag(fields.explained),
    trace: traceIn(Object(fields.trace)),
    simulation: simulationIn(Object(fields.simulation)),
  };
}

export function word(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

export function flag(value: unknown): boolean | undefined {
  return typeof value === "boolean" ? value : undefined;
}

function words(value: unknown): string[] | undefined {
  return Array.isArray(value)
    ? value.flatMap((item) => word(item) ?? [])
    : undefined;
}

function traceIn(fields: Fields): TraceSelection | undefined {
  const text = word(fields.text);
  if (text === undefined) return undefined;
  return { text, column: word(fields.column), case: word(fields.case) };
}

function simulationIn(fields: Fields): SimulationSelection | undefined {
  if (!Array.isArray(fields.steps)) return undefined;
  return {
    steps: fields.steps.map((step) => stepIn(Object(step))),
    unavailable: words(fields.unavailable) ?? [],
    goal: word(fields.goal) ?? "",
  };
}

/** The simulator follows the steps only as far as the model has them. */
function stepIn(fields: Fields): Step {
  return {
    state: words(fields.state) ?? [],
    action: word(fields.action) ?? "",
    preference: word(fields.preference) ?? "",
    target: words(fields.target) ?? [],
    allowed: flag(fields.allowed) ?? true,
  };
}
