// What the user gave to the panels is not part of the model, so the tab keeps it over a reload.
import { fieldsOf } from "../library/records";
import { Store } from "../library/store";
import type { Selection, Session } from "../session/session";
import { selectionIn } from "../share/selection-fields";

const KEY = "panels";

const store = new Store(() => sessionStorage);

/** `model` is the reference of the session's model. */
export function keepPanelInputs(model: string, session: Session): void {
  const [trace, simulation] = [
    session.traces.selection,
    session.simulation.selection,
  ];
  // If the new value does not fit, the old one must not come back.
  store.remove(KEY);
  if (trace.text || simulation.goal || simulation.steps.length > 0)
    store.set(
      KEY,
      JSON.stringify({ model, ...session.selection, trace, simulation }),
    );
}

export function keptPanelInputs(model: string): Selection | undefined {
  const [visit] = performance.getEntriesByType("navigation");
  const isReturn =
    visit instanceof PerformanceNavigationTiming && visit.type !== "navigate";
  const fields = fieldsOf(store.get(KEY) ?? "");
  return isReturn && fields.model === model ? selectionIn(fields) : undefined;
}
