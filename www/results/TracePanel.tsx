// The diagnosis of a history, or of a trace that the model names.
import { batch } from "@preact/signals";
import type { JSX } from "preact";
import type { TraceOutline } from "../engine/engine";
import type { Session } from "../session/session";
import { Prose } from "../ui/Prose";
import { ALWAYS_USABLE, Result } from "../ui/Result";
import { Status } from "../ui/Status";
import { Blame } from "./Blame";
import { HistoryField } from "./HistoryField";
import { HistoryReport } from "./HistoryReport";
import { Timeline } from "./Timeline";

export function TracePanel({ session }: { session: Session }): JSX.Element {
  const { text, followed, unread, standing } = session.traces;
  const [model, run, trace] = [
    session.model.value,
    session.run.value,
    followed.value.value,
  ];
  const onStep = (position: number): void => {
    session.chosenStep.value = position;
  };
  const show = ({
    system,
    word,
  }: Pick<TraceOutline, "system" | "word">): void =>
    batch(() => {
      session.selectSystem(system);
      session.traces.write(word);
      onStep(0);
    });
  const { stopsAt, halts } = trace?.diagnosis ?? {};
  return (
    <>
      <div class="trace-input" {...ALWAYS_USABLE}>
        <HistoryField session={session} />
        <HistoryReport traces={session.traces} />
        <ul aria-label="Traces in the model" class="chips">
          {model?.outline.traces.slice(0, 40).map((named) => {
            const admitted = standing.value.value?.admitted.get(named.name);
            return (
              <li key={named.name}>
                <button
                  type="button"
                  class="chip"
                  aria-pressed={named.word === text.value}
                  onClick={() => show(named)}
                >
                  <span class="code">
                    {named.keep ? "keep" : "trace"} {named.name}
                  </span>{" "}
                  {admitted !== undefined && (
                    <Result
                      of={standing}
                      as="span"
                      class={
                        admitted === named.keep
                          ? "verdict holds"
                          : "verdict fails"
                      }
                    >
                      {admitted ? "admitted" : "excluded"}
                    </Result>
                  )}
                </button>
              </li>
            );
          })}
        </ul>
      </div>
      {!(unread.value && followed.error.value) && (
        <Status query={followed} doing="Following the trace" />
      )}
      {trace && (
        <Result of={followed}>
          <p class="note" role="status">
            <strong>
              <Prose text={trace.diagnosis.summary} />
            </strong>{" "}
            <Prose text={trace.diagnosis.advice} />
          </p>
          {!run && (
            <p class="note hint">The run is too long to show step by step.</p>
          )}
          {run && (
            <Timeline
              model={model}
              run={run}
              suspects={halts ? [] : trace.diagnosis.suspects.flat()}
              onStep={onStep}
              ending={
                stopsAt === undefined ? (
                  halts ? (
                    <code>halt</code>
                  ) : undefined
                ) : (
                  <span class="fails">
                    <span class="number">{stopsAt + 1}</span>{" "}
                    <code>{trace.impossibleAction}</code> is impossible
                  </span>
                )
              }
            />
          )}
          {stopsAt === undefined &&
            !halts &&
            trace.diagnosis.hasPreferences && (
              <Blame
                model={model}
                diagnosis={trace.diagnosis}
                hasMarks={Boolean(run?.decisive.length)}
              />
            )}
        </Result>
      )}
    </>
  );
}
