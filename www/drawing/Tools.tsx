// The buttons over the drawing, and those under it for what is selected.
import type { JSX } from "preact";
import { Icon } from "../ui/Icon";
import { Prose } from "../ui/Prose";
import { Said } from "./Said";
import { describe, generatorOf, type Picked, type Sheet } from "./sheet";
import type { Studio } from "./studio";

const MAX_LISTED = 500;

export function Tools({
  studio,
  component,
}: {
  studio: Studio;
  component: string | undefined;
}): JSX.Element {
  const { session, sheet, components } = studio;
  const isOpen = sheet !== undefined && !sheet.generator;
  const adder = (
    noun: string,
    isOffered: boolean,
    onClick: () => void,
  ): JSX.Element => (
    <button
      type="button"
      class="small quiet"
      aria-label={`Add ${noun.toLowerCase()}`}
      disabled={!isOffered}
      onClick={onClick}
    >
      <Icon name="plus" /> {noun}
    </button>
  );
  const asker = (
    title: string,
    isOffered: boolean,
    kind: "threshold" | "system",
  ): JSX.Element => (
    <button
      type="button"
      class="small quiet"
      disabled={!isOffered}
      onClick={() => studio.ask({ kind })}
    >
      {title}
    </button>
  );
  return (
    <div class="draw-tools">
      {component !== undefined && (
        <select
          aria-label="Component to draw"
          value={component}
          onChange={({ currentTarget }) => studio.open(currentTarget.value)}
        >
          {components
            .filter((name, index) => index < MAX_LISTED || name === component)
            .map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
        </select>
      )}
      {adder("State", isOpen, () => studio.askForState())}
      {adder("Transition", isOpen, () => studio.askForArrow())}
      {asker("Threshold", isOpen, "threshold")}
      <span class="gap" />
      {session.isFree && (
        <>
          {adder("Component", true, () => studio.ask({ kind: "component" }))}
          {asker("System", component !== undefined, "system")}
          {adder("Check", component !== undefined, () =>
            studio.ask({ kind: "check" }),
          )}
        </>
      )}
    </div>
  );
}

export function Caption({ studio }: { studio: Studio }): JSX.Element {
  const { sheet, picked } = studio;
  return (
    <div class="caption">
      <span class="words" aria-live="polite">
        {sheet && <Words studio={studio} sheet={sheet} picked={picked} />}
      </span>
      {sheet && picked && (
        <Verbs studio={studio} sheet={sheet} picked={picked} />
      )}
    </div>
  );
}

interface Props {
  studio: Studio;
  sheet: Sheet;
  picked: Picked | undefined;
}

function Words({ studio, sheet, picked }: Props): JSX.Element {
  const { component, generator, source } = sheet;
  if (picked) {
    const origin =
      picked.arrow || generator ? "a `for` loop" : "a computed index";
    const note = generatorOf(sheet, picked) ? `Made by ${origin}. ` : "";
    return <Prose text={note + describe(component, picked)} />;
  }
  if (!generator)
    return (
      <>
        Drag a state to move it, or its arrow to connect it. Select anything to
        edit it.
      </>
    );
  const message = `a \`for\` loop makes \`${component}\`, so its states can only be moved`;
  return (
    <Said studio={studio} remark={{ message, location: generator, source }} />
  );
}

function Verbs({
  studio,
  sheet,
  picked,
}: Props & { picked: Picked }): JSX.Element {
  const { state, arrow } = picked;
  const generator = generatorOf(sheet, picked);
  const line = generator ?? arrow?.location;
  const isState = !arrow && !sheet.generator;
  const verb = (title: string, act: () => void): JSX.Element => (
    <button
      key={title}
      type="button"
      class="link"
      onClick={({ currentTarget }) => {
        // The button may go with what it acts on.
        currentTarget
          .closest(".figure")
          ?.querySelector<SVGElement>(".board > svg")
          ?.focus({ preventScroll: true });
        act();
      }}
    >
      {title}
    </button>
  );
  return (
    <>
      {!generator && verb(arrow ? "Edit" : "Rename", () => studio.edit())}
      {isState &&
        !state.initial &&
        verb("Make initial", () => studio.makeInitial())}
      {!generator && verb("Delete", () => studio.remove())}
      {line &&
        verb(`Go to line ${line.line}`, () =>
          studio.reveal(line, sheet.source),
        )}
    </>
  );
}
