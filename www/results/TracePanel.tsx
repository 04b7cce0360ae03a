// The diagnosis of a pasted history, or of a trace that the model names.
import { batch } from "@preact/signals";
import type { JSX } from "preact";
import type { TraceOutline } from "../engine/engine";
import type { Session } from "../session/session";
import { freshness, Status } from "../ui/Status";
import { Blame } from "./Blame";
import { Timeline } from "./Timeline";

export function TracePanel({ session }: { session: Session }): JSX.Element {
  const { text, followed, standing } = session.traces;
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
      text.value = word;
      onStep(0);
    });
  const stopsAt = trace?.diagnosis.stopsAt;
  return (
    <>
      <div class="trace-input">
        <label>
          <span>Actions that {session.system.value} performed</span>
          <textarea
            rows={2}
            spellcheck={false}
            placeholder="Paste a history: with commas, with spaces, or one action a line. End in (a, b)^w for a loop."
            value={text.value}
            onInput={(event) =>
              show({
                system: session.system.value ?? "",
                word: event.currentTarget.value,
              })
            }
          />
        </label>
        <ul aria-label="Traces in the model" class="chips">
          {model?.outline.traces.slice(0, 40).map((named) => {
            const admitted = standing.value.value?.admitted.get(named.name);
            return (
              <li key={named.name}>
                <button
                  type="button"
                  class={`chip ${freshness(standing)}`}
                  aria-pressed={named.word === text.value}
                  onClick={() => show(named)}
                >
                  <span class="code">
                    {named.keep ? "keep" : "trace"} {named.name}
                  </span>{" "}
                  {admitted !== undefined && (
                    <span
                      class={
                        admitted === named.keep
                          ? "verdict holds"
                          : "verdict fails"
                      }
                    >
                      {admitted ? "admitted" : "excluded"}
                    </span>
                  )}
                </button>
              </li>
            );
          })}
        </ul>
      </div>
      <Status query={followed} doing="Following the trace" />
      {trace && (
        <div class={freshness(followed)}>
          <p class="note" role="status">
            <strong>{trace.diagnosis.summary}</strong> {trace.diagnosis.advice}
          </p>
          {run && (
            <Timeline
              run={run}
              suspects={trace.diagnosis.suspects.flat()}
              onStep={onStep}
              ending={
                stopsAt === undefined ? undefined : (
                  <span class="fails">
                    <span class="number">{stopsAt + 1}</span>{" "}
                    <code>{trace.impossibleAction}</code> is impossible
                  </span>
                )
              }
            />
          )}
          {stopsAt === undefined && (
            <Blame model={model} diagnosis={trace.diagnosis} />
          )}
        </div>
      )}
    </>
  );
}
