// The panels under the picture, each with a run to show on it.
import type { JSX } from "preact";
import type { CheckResult } from "../engine/engine";
import { hasWitness, lacksWitness } from "../session/evidence";
import type { Panel, Session } from "../session/session";
import { SweepPanel } from "../thresholds/SweepPanel";
import { Tabs } from "../ui/Tabs";
import { CounterexamplePanel } from "./CounterexamplePanel";
import { SimulatorControls, SimulatorPanel } from "./SimulatorPanel";
import { Stepper } from "./Stepper";
import { TracePanel } from "./TracePanel";

const TITLES: Record<Panel, string> = {
  check: "Counterexample",
  sweep: "Sweep",
  trace: "Observed trace",
  simulator: "Simulator",
};

function titleOf(panel: Panel, result: CheckResult | undefined): string {
  if (panel !== "check" || !result) return TITLES[panel];
  if (hasWitness(result) || lacksWitness(result)) return "Witness";
  return result.caveat ? "Deadlock" : TITLES.check;
}

export function Details({
  session,
  panels,
}: {
  session: Session;
  panels: Panel[];
}): JSX.Element {
  const [panel, run] = [session.panel.value, session.run.value];
  const topic = `${session.opened.value} ${panel} ${session.checks.selected.value?.name}`;
  const onStep = (position: number): void => {
    session.chosenStep.value = position;
  };
  const tools =
    panel === "simulator" ? (
      <SimulatorControls key={topic} session={session} />
    ) : (
      run &&
      panel !== "sweep" && <Stepper key={topic} run={run} onStep={onStep} />
    );
  return (
    <section class="card details" aria-label="Runs">
      <Tabs
        label="Runs"
        tabs={panels.map((key) => [
          key,
          titleOf(key, session.checks.result.value),
        ])}
        selected={panel}
        onSelect={(key) => session.selectPanel(key)}
        tools={tools}
      >
        {panel === "check" && (
          <CounterexamplePanel key={topic} session={session} />
        )}
        {panel === "sweep" && <SweepPanel session={session} />}
        {panel === "trace" && <TracePanel session={session} />}
        {panel === "simulator" && <SimulatorPanel session={session} />}
      </Tabs>
    </section>
  );
}
