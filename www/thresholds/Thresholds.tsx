// A control for each component's threshold, and their composition.
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { type ComponentControls, type Control, reader } from "../engine/engine";
import type { Session } from "../session/session";
import { suspectsOf } from "../session/traces";
import { useAnswer } from "../session/use-answer";
import { composed } from "../ui/arithmetic";
import { sentence } from "../ui/Prose";
import { ALWAYS_USABLE, Result } from "../ui/Result";

const MAX_SUM_CHARACTERS = 10;

export function Thresholds({
  session,
  of,
}: {
  session: Session;
  /** By default, the system that the open panel is about. */
  of?: string;
}): JSX.Element | null {
  const [model, panel] = [session.model.value, session.panel.value];
  const system =
    of ||
    ((panel === "check" || panel === "sweep") &&
      session.checks.selected.value?.system) ||
    session.system.value;
  const topic = `${session.opened.value} ${system}`;
  const query = useAnswer(
    session,
    topic,
    system === undefined
      ? undefined
      : ({ source }, job) =>
          reader.call("thresholdControls", [source, system], job),
  );
  const controls = query.value.value;
  const diagnosis =
    panel === "trace"
      ? session.traces.followed.value.value?.diagnosis
      : session.remedies.blame.value;
  const suspects =
    panel !== "simulator" && diagnosis ? suspectsOf(diagnosis) : [];
  const guarantors =
    panel === "check" ? session.guarantee.lifting.value?.components : [];
  const roleOf = (name: string): string =>
    suspects.includes(name)
      ? "suspect"
      : guarantors?.includes(name)
        ? "guarantor"
        : "";
  const isBehind = query.freshness !== "current";
  const singledOut =
    session.access === "thresholds"
      ? session.restriction?.components
      : undefined;
  const components = useNeeded(topic, controls?.components ?? [], singledOut);
  const list = useRef<HTMLFieldSetElement>(null);
  useEffect(() => showSuspect(list.current), [components.length, suspects[0]]);
  if (system === undefined || !controls) return null;
  const isCut = controls.componentCount > controls.components.length;
  if (components.length === 0 && !isCut) return null;
  const terms = components.map(({ threshold }) => threshold);
  const hasRoomForSum =
    terms.join("").length <= MAX_SUM_CHARACTERS &&
    components.length === controls.componentCount;
  return (
    <section class="thresholds" aria-label="Thresholds">
      <header>
        <h2>Threshold of {system}</h2>{" "}
        <Result of={query} as="span">
          <output class="code">
            {composed(model, hasRoomForSum ? terms : [], controls.threshold)}
          </output>
        </Result>
      </header>
      <fieldset
        ref={list}
        {...ALWAYS_USABLE}
        disabled={session.access === "read" || session.errors.value.length > 0}
        aria-label={`Components of ${system}`}
      >
        {components.map(({ name, controls }) => (
          <div key={name} class="component">
            <span class={`name ${roleOf(name)}`}>
              {name}
              {roleOf(name) && <span class="unseen">, {roleOf(name)}</span>}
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
      {isCut && (
        <p class="hint">Set the other components' thresholds in the text.</p>
      )}
      {session.thresholds.error.value && (
        <p role="alert">{sentence(session.thresholds.error.value)}</p>
      )}
    </section>
  );
}

/**
 * Leaves out idle controls, but for those of the only components that may be set. One that has been
 * shown stays, so that none vanishes under the pointer.
 */
function useNeeded(
  topic: string,
  components: ComponentControls[],
  singledOut: string[] | undefined,
): ComponentControls[] {
  const shown = useMemo(() => new Set<string>(), [topic]);
  return components.flatMap((component) => {
    const controls = component.controls.filter(({ label, isIdle }) => {
      const key = `${component.name} ${label}`;
      if (!isIdle || singledOut?.includes(component.name)) shown.add(key);
      return shown.has(key);
    });
    return controls.length > 0 ? [{ ...component, controls }] : [];
  });
}

/** Scrolls a long list to its first suspect, unless the user is at work in it. */
function showSuspect(list: HTMLElement | null): void {
  if (!list || list.matches(":focus-within")) return;
  const suspect = list.querySelector<HTMLElement>(".suspect");
  if (suspect) list.scrollTop = suspect.offsetTop;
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
  const isLocked =
    session.restriction?.components.includes(component) === false;
  if (isSwitch) {
    return (
      <label class="switch">
        <input
          type="checkbox"
          aria-label={name}
          disabled={isLocked}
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
      <span class="hint">{label}</span>
      <input
        type="range"
        title="From strict on the left to lenient on the right"
        aria-label={name}
        aria-valuetext={stops[current]?.label}
        disabled={isLocked}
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
