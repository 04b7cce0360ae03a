// The panels under the picture, each with a run to show on it.
import type { JSX } from "preact";
import type { CheckResult } from "../engine/engine";
import { hasWitness, lacksWitness } from "../session/evidence";
import type { Panel } from "../session/panel";
import type { Session } from "../session/session";
import { SweepPanel } from "../thresholds/SweepPanel";
import { Icon } from "../ui/Icon";
import { Result } from "../ui/Result";
import { Tabs } from "../ui/Tabs";
import { useSteadyHeight } from "../ui/use-steady-height";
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
  startsExplained,
}: {
  session: Session;
  panels: Panel[];
  startsExplained: boolean;
}): JSX.Element {
  const [panel, run] = [session.panel.value, session.run.value];
  const topic = `${session.opened.value} ${panel} ${session.checks.selected.value?.name}`;
  const isExplained = session.isExplained.value ?? startsExplained;
  const result = session.checks.result.value;
  const canExplain =
    panel === "check" &&
    Boolean(session.remedies.blame.value || (run && result?.explanation));
  // Only a check's run comes and goes as a threshold is dragged.
  const box = useSteadyHeight<HTMLElement>(
    panel === "check" ? `${topic} ${isExplained}` : undefined,
  );
  const onStep = (position: number): void => {
    session.chosenStep.value = position;
  };
  const toggleExplanation = (): void => {
    session.isExplained.value = !isExplained;
    // It unfolds below the edge of the screen.
    if (!isExplained)
      requestAnimationFrame(() =>
        box.current?.scrollIntoView({ block: "nearest" }),
      );
  };
  const tools =
    panel === "simulator" ? (
      <SimulatorControls key={topic} session={session} />
    ) : (
      <>
        {canExplain && (
          <button
            type="button"
            class="small quiet"
            aria-expanded={isExplained}
            onClick={toggleExplanation}
          >
            Explain <Icon name="down" />
          </button>
        )}
        {run && panel !== "sweep" && (
          <Stepper key={topic} run={run} onStep={onStep} />
        )}
      </>
    );
  return (
    <section
      ref={box}
      class={`details ${panel === "check" ? "" : "growing"}`}
      aria-label="Runs"
    >
      <Tabs
        label="Runs"
        tabs={panels.map((key) => [key, titleOf(key, result)])}
        selected={panel}
        onSelect={(key) => session.selectPanel(key)}
        tools={
          <Result of={session.runRevision.value} class="tools">
            {tools}
          </Result>
        }
      >
        {panel === "check" && (
          <Result of={session.runRevision.value}>
            <CounterexamplePanel
              key={topic}
              session={session}
              isExplained={isExplained}
            />
          </Result>
        )}
        {panel === "sweep" && <SweepPanel session={session} />}
        {panel === "trace" && <TracePanel session={session} />}
        {panel === "simulator" && <SimulatorPanel session={session} />}
      </Tabs>
    </section>
  );
}
