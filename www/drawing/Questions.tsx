// The form for each thing that can be drawn.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Arrow } from "../engine/engine";
import type { Point } from "../graph/layout/geometry";
import { type Answers, Choice, Field, Form, type Setting } from "./Form";
import { freeName } from "./sheet";
import type { Question } from "./studio";

const MAX_OFFERED = 200;
const EVERY_STATE = "";

const namesOf = (items: { name: string }[] = []): string[] =>
  items.slice(0, MAX_OFFERED).map(({ name }) => name);
const titled = (names: string[]): [string, string][] =>
  names.map((name) => [name, name]);

export function Questions({
  question,
  ...setting
}: Setting & { question: Question }): JSX.Element {
  // A new question starts with fresh fields, also if it is of the same kind.
  const key = useMemo(() => ({}), [question]);
  switch (question.kind) {
    case "state":
      return <NewState key={key} {...setting} at={question.at} />;
    case "rename":
      return <Rename key={key} {...setting} state={question.state} />;
    case "arrow":
      return <Transition key={key} {...setting} {...question} />;
    case "threshold":
      return <Threshold key={key} {...setting} />;
    case "component":
      return <NewComponent key={key} {...setting} />;
    case "system":
      return <System key={key} {...setting} />;
    case "check":
      return <NewCheck key={key} {...setting} />;
  }
}

function NewState({ at, ...setting }: Setting & { at: Point }): JSX.Element {
  const { studio } = setting;
  const [name] = useState(studio.sheet && freeName(studio.sheet));
  return (
    <Form
      {...setting}
      about={[at]}
      title="New state"
      verb="Add"
      gesture={({ text }) =>
        studio.gestureOf({ addState: [text("name"), [at.x, at.y]] })
      }
      onDone={({ text }) => {
        studio.pick.value = { state: text("name") };
      }}
    >
      <Field label="Name" name="name" value={name} />
    </Form>
  );
}

function Rename({
  state,
  ...setting
}: Setting & { state: string }): JSX.Element {
  const { studio } = setting;
  return (
    <Form
      {...setting}
      about={[state]}
      title="Rename the state"
      verb="Rename"
      gesture={({ text }) =>
        studio.gestureOf({ renameState: [state, text("name")] })
      }
      onDone={({ text }) => {
        studio.chosenPlaces.set(text("name"), studio.placeOf(state));
        studio.pick.value = { state: text("name") };
      }}
    >
      <Field label="Name" name="name" value={state} />
    </Form>
  );
}

function Transition({
  state,
  ends,
  old,
  ...setting
}: Setting & {
  state: string;
  ends: Arrow["ends"];
  old?: Arrow | undefined;
}): JSX.Element {
  const { studio } = setting;
  const outline = studio.session.model.value?.outline;
  const [from, setFrom] = useState(ends?.[0] ?? EVERY_STATE);
  const [to, setTo] = useState(ends?.[1] ?? state);
  const isLoop = from === EVERY_STATE;
  const states = titled(namesOf(studio.sheet?.states).filter(Boolean));
  const own = outline?.components.find(
    ({ name }) => name === studio.sheet?.component,
  );
  const hasClauses = Boolean(
    own?.variables.length || old?.guard || old?.updates,
  );
  const arrowOf = ({ text }: Answers): Arrow => ({
    ends: isLoop ? undefined : [from, to],
    action: text("action"),
    preference: text("preference"),
    guard: text("guard"),
    updates: text("updates"),
  });
  return (
    <Form
      {...setting}
      about={isLoop ? [state] : [from, to]}
      title={old ? "Edit the transition" : "New transition"}
      verb={old ? "Save" : "Add"}
      gesture={(answers) =>
        studio.gestureOf(
          old
            ? { changeArrow: [old, arrowOf(answers)] }
            : { addArrow: arrowOf(answers) },
        )
      }
      onDone={(answers) => {
        studio.pick.value = {
          state: isLoop ? state : from,
          arrow: arrowOf(answers),
        };
      }}
    >
      <Choice
        label="From"
        name="from"
        value={from}
        options={[...states, [EVERY_STATE, "every state"]]}
        onChange={setFrom}
      />
      <Choice
        label="To"
        name="to"
        value={isLoop ? EVERY_STATE : to}
        options={isLoop ? [[EVERY_STATE, "itself"]] : states}
        disabled={isLoop}
        onChange={setTo}
      />
      <Field
        label="Action"
        name="action"
        value={old?.action}
        suggestions={namesOf(outline?.actions)}
      />
      <Field
        label="Preference"
        name="preference"
        value={old?.preference}
        placeholder={outline?.best}
      />
      {hasClauses && (
        <Field label="When" name="guard" value={old?.guard} isWide />
      )}
      {hasClauses && (
        <Field label="Do" name="updates" value={old?.updates} isWide />
      )}
    </Form>
  );
}

function Threshold(setting: Setting): JSX.Element {
  const { studio } = setting;
  const components = studio.session.model.value?.outline.components;
  const own = components?.find(({ name }) => name === studio.sheet?.component);
  return (
    <Form
      {...setting}
      title="Set the threshold"
      verb="Set"
      gesture={({ text }) => studio.gestureOf({ setThreshold: text("value") })}
    >
      <Field
        label={`Threshold of ${own?.name}`}
        name="value"
        value={own?.threshold}
        isWide
      />
    </Form>
  );
}

function NewComponent(setting: Setting): JSX.Element {
  return (
    <Form
      {...setting}
      title="New component"
      verb="Add"
      gesture={({ text }) => ({
        addComponent: { name: text("name"), initial: text("initial") },
      })}
      onDone={({ text }) => setting.studio.open(text("name"))}
    >
      <Field label="Name" name="name" />
      <Field label="First state" name="initial" value="start" />
    </Form>
  );
}

/** It opens on the system on display, and makes a new one under any other name. */
function System(setting: Setting): JSX.Element {
  const { session } = setting.studio;
  const outline = session.model.value?.outline;
  const named = (wanted: string | undefined) =>
    outline?.systems.find(({ name }) => name === wanted?.trim());
  const [first] = useState(
    named(session.system.value) ?? outline?.systems.at(-1),
  );
  const [name, setName] = useState(first?.name);
  const all = outline?.components.map(({ name }) => name) ?? [];
  // Its own parts come first, in their order.
  const offered = [
    ...new Set([...(first?.components ?? []), ...all.slice(0, MAX_OFFERED)]),
  ];
  return (
    <Form
      {...setting}
      title="Compose a system"
      verb={named(name) ? "Save" : "Add"}
      gesture={({ text, all }) => ({
        setSystem: { name: text("name"), parts: all("parts") },
      })}
    >
      <Field label="Name" name="name" value={first?.name} onInput={setName} />
      <fieldset>
        <legend>Parts</legend>
        {offered.map((part) => (
          <label key={part} class="switch">
            <input
              type="checkbox"
              name="parts"
              value={part}
              defaultChecked={first?.components.includes(part) ?? true}
            />
            {part}
          </label>
        ))}
      </fieldset>
    </Form>
  );
}

function NewCheck(setting: Setting): JSX.Element {
  const { session } = setting.studio;
  const outline = session.model.value?.outline;
  const [system, setSystem] = useState(session.system.value ?? "");
  const systems = new Set([
    ...namesOf(outline?.systems),
    ...namesOf(outline?.components),
    system,
  ]);
  return (
    <Form
      {...setting}
      title="New check"
      verb="Add"
      gesture={({ text }) => ({
        addCheck: {
          name: text("name"),
          system,
          formula: text("formula"),
          fails: text("fails") !== "",
        },
      })}
      onDone={({ text }) => session.selectCheck(text("name"))}
    >
      <Field label="Name" name="name" />
      <Choice
        label="System"
        name="system"
        value={system}
        options={titled([...systems])}
        onChange={setSystem}
      />
      <Field
        label="Formula"
        name="formula"
        placeholder={`G !${outline?.actions[0]?.name ?? "crash"}`}
        isWide
      />
      <label class="switch">
        <input type="checkbox" name="fails" />
        Expected to fail
      </label>
    </Form>
  );
}
