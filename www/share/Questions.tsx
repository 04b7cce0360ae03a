// What the builder asks about each kind of exercise.
import type { JSX } from "preact";
import type { Analysis } from "../engine/engine";
import { type Description, type Key, namesIn } from "./description";
import { Choice, Choices, TextField } from "./Fields";

interface Props {
  description: Description;
  outline: Analysis;
  onChange(change: Partial<Description>): void;
}

export function Questions({
  description,
  outline,
  onChange,
}: Props): JSX.Element {
  const components = outline.components.map(({ name }) => name);
  const systems = [...components, ...outline.systems.map(({ name }) => name)];
  const system = description.system ?? systems.at(-1) ?? "";
  const parts = outline.systems.find(({ name }) => name === system)
    ?.components ?? [system];
  const titled = (names: string[]): [string, string][] =>
    names.map((name) => [name, name]);
  const pick = (
    key: Key,
    label: string,
    names: string[],
    note?: string,
  ): JSX.Element => {
    const chosen = namesIn(description[key]);
    // A name that the model no longer has stays on offer, so that it can be taken out.
    const options = titled([...new Set([...names, ...chosen])]);
    return (
      <Choices
        key={label}
        {...{ label, options, chosen, note }}
        onChange={(now) => onChange({ [key]: now.join(", ") })}
      />
    );
  };
  const formula = (key: Key, label: string): JSX.Element => (
    <TextField
      key={label}
      label={label}
      value={description[key]}
      suggestions={outline.checks
        .filter((check) => check.system === system)
        .map((check) => check.formula)}
      onChange={(value) => onChange({ [key]: value })}
    />
  );
  const about =
    systems.length > 1 || !systems.includes(system) ? (
      <Choice
        label="System"
        options={titled([...new Set([...systems, system])])}
        chosen={system}
        onChange={(name) => onChange({ system: name })}
      />
    ) : null;
  // One loop makes a family from one text, which is edited as one.
  const families = components.map((name) => name.replace(/\[.*/, ""));
  switch (description.kind) {
    case "thresholds":
      return pick(
        "edit",
        "Thresholds that can change",
        components,
        "With none ticked, all can.",
      );
    case "component":
      return (
        <>
          {pick("edit", "Components to fix", families)}
          {pick(
            "write",
            "Components to write",
            families,
            "The student gets these without their transitions.",
          )}
        </>
      );
    case "formula":
      return (
        <>
          {about}
          {formula("solution", "Solution")}
        </>
      );
    case "trace":
      return (
        <>
          {about}
          {formula("violates", "Formula to violate")}
          {pick("blames", "Components to blame", parts)}
        </>
      );
  }
}
