// A control for each component's threshold, and their composition.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { type Control, reader } from "../engine/engine";
import { useQuery } from "../engine/query";
import type { Session } from "../session/session";
import { composed } from "../ui/arithmetic";
import { sentence } from "../ui/Prose";

export function Thresholds({
  session,
}: {
  session: Session;
}): JSX.Element | null {
  const [model, panel] = [session.model.value, session.panel.value];
  const system =
    ((panel === "check" || panel === "sweep") &&
      session.checks.selected.value?.system) ||
    session.system.value;
  const query = useQuery(
    `${session.opened.value} ${system}`,
    model && system !== undefined
      ? async (job) => ({
          ...(await reader.call(
            "thresholdControls",
            [model.source, system],
            job,
          )),
          model,
        })
      : undefined,
    [model],
  );
  const controls = query.value.value;
  const diagnosis =
    panel === "trace"
      ? session.traces.followed.value.value?.diagnosis
      : session.remedies.blame.value;
  const suspects =
    panel !== "simulator" &&
    diagnosis?.admitted &&
    diagnosis.excludable &&
    !diagnosis.halts
      ? diagnosis.suspects.flat()
      : [];
  const isBehind =
    session.thresholds.busy.value ||
    !session.isCurrent.value ||
    (controls?.model !== model && !query.error.value);
  if (system === undefined) return null;
  const terms =
    controls && controls.componentCount * controls.threshold.length <= 14
      ? controls.components.map(({ threshold }) => threshold)
      : [];
  return (
    <section class="card thresholds" aria-label="Thresholds">
      <header>
        <h2>Thresholds</h2>
        <span class="hint" aria-hidden="true">
          strict ⟷ lenient
        </span>
      </header>
      <fieldset
        disabled={session.access === "read" || session.errors.value.length > 0}
        aria-label={`Components of ${system}`}
      >
        {controls?.components.map(({ name, controls }) => (
          <div
            key={name}
            class={`component ${controls.length > 1 ? "several" : ""}`}
          >
            <span class="name">
              {name}{" "}
              {suspects.includes(name) && (
                <span class="tag suspect">suspect</span>
              )}
            </span>
            {controls.map((control) => (
              <Dial
                key={control.label}
                session={session}
                component={name}
                control={control}
                isBehind={isBehind}
              />
            ))}
          </div>
        ))}
      </fieldset>
      {controls && (
        <p class="composed">
          <span>Composed, for {system}</span>{" "}
          <output class="code">
            {composed(model, terms, controls.threshold)}
          </output>
        </p>
      )}
      {controls && controls.componentCount > controls.components.length && (
        <p class="hint">Set the other components' thresholds in the text.</p>
      )}
      {session.thresholds.error.value && (
        <p role="alert">{sentence(session.thresholds.error.value)}</p>
      )}
    </section>
  );
}

interface DialProps {
  session: Session;
  component: string;
  control: Control;
  /** Whether `control` may not show the latest change yet. */
  isBehind: boolean;
}

function Dial({
  session,
  component,
  control,
  isBehind,
}: DialProps): JSX.Element {
  const [held, setHeld] = useState<Control>();
  const gesture = useRef<object | undefined>(undefined);
  // The stops depend on the threshold, and must not shift under the pointer.
  const { stops, current, label, isSwitch } =
    held && (gesture.current || isBehind) ? held : control;
  const choose = (index: number): void => {
    const stop = stops[index];
    if (!stop) return;
    gesture.current ??= {};
    session.thresholds.set({ [component]: stop.threshold }, gesture.current);
    setHeld({ ...control, stops, current: index });
  };
  const release = (): void => {
    gesture.current = undefined;
  };
  if (held && !gesture.current && !isBehind) setHeld(undefined);
  const name = `${component} threshold${label && `, ${label}`}`;
  if (isSwitch) {
    return (
      <label class="switch">
        <input
          type="checkbox"
          aria-label={name}
          checked={current === 0}
          onChange={() => {
            choose(1 - current);
            release();
          }}
        />
        requires {label || "true"}
      </label>
    );
  }
  return (
    <label class="dial">
      {label && <span class="hint">{label}</span>}
      <input
        type="range"
        aria-label={name}
        aria-valuetext={stops[current]?.label}
        min={0}
        max={stops.length - 1}
        value={current}
        onInput={(event) => choose(event.currentTarget.valueAsNumber)}
        onChange={release}
        onPointerUp={release}
      />
      <span class="code value">{stops[current]?.label}</span>
    </label>
  );
}
