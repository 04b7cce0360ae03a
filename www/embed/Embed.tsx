// The playground inside a teaching page.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { furtherSystems } from "../exercise/assignment";
import { ExerciseCard } from "../exercise/ExerciseCard";
import type { Spotlight } from "../exercise/spotlight";
import { Thresholds } from "../thresholds/Thresholds";
import { IconButton } from "../ui/Icon";
import { panelsOf, Workspace } from "../workspace/Workspace";
import { EarlierWork, NotKept } from "./Keeping";
import { type Settings, shownParts } from "./settings";
import { Toolbar } from "./Toolbar";
import type { Work } from "./work";

interface Props {
  work: Work;
  settings: Settings;
  spotlight: Spotlight | undefined;
}

const MARKDOWN_DAMAGE = /<(p|pre|h1)[ >]/;

export function Embed({ work, settings, spotlight }: Props): JSX.Element {
  const { session, attempt, original, place, earlier } = work;
  const outline = session.model.value?.outline;
  const { system, check } = original;
  const [isFolded, setIsFolded] = useState(false);
  const assignment = attempt?.assignment;
  const parts = shownParts(settings, assignment);
  session.editor.onReveal = () => setIsFolded(false);
  const lacks = (
    name: string | undefined,
    items: { name: string }[],
  ): boolean => name !== undefined && !items.some((item) => item.name === name);
  const mistakes = [...settings.mistakes];
  if (outline && session.text.value === original.text) {
    if (lacks(check, outline.checks))
      mistakes.push(`The model has no check “${check}”.`);
    if (lacks(system, [...outline.systems, ...outline.components]))
      mistakes.push(`The model has no system “${system}”.`);
  }
  if (session.errors.value.length > 0 && MARKDOWN_DAMAGE.test(original.text))
    mistakes.push(
      "Markdown has put HTML into this model, as it does after a blank line. Write the model as a fenced code block whose first line is “# sca-playground”.",
    );
  const further =
    assignment && parts.includes("thresholds")
      ? furtherSystems(assignment)
      : [];
  const isOnTrace = session.panel.value === "trace";
  const shown = parts.filter(
    (part) =>
      !(part === "editor" && isFolded) &&
      // Those sliders are on the page already.
      !(
        part === "thresholds" &&
        isOnTrace &&
        further.includes(session.system.value ?? "")
      ),
  );
  // A goal about a trace has its evidence where one about a check has its counterexample.
  if (
    assignment &&
    (isOnTrace || session.traces.isGiven.value) &&
    panelsOf(parts).length > 0
  )
    shown.push("trace");
  // A warning that comes later goes below, where it moves no control.
  const warnsAtOnce =
    attempt && !attempt.isReadOnly && !place.placement.canKeep;
  return (
    <>
      <Toolbar work={work}>
        {parts.includes("editor") && parts.length > 1 && (
          <IconButton
            name="sidebar"
            label={isFolded ? "Show the editor" : "Hide the editor"}
            onClick={() => setIsFolded(!isFolded)}
          />
        )}
      </Toolbar>
      {warnsAtOnce && !place.canKeep.value && <NotKept work={work} />}
      {earlier && !settings.isReadOnly && (
        <EarlierWork work={work} draft={earlier} />
      )}
      {attempt && spotlight && (
        <ExerciseCard attempt={attempt} spotlight={spotlight} />
      )}
      <Workspace session={session} parts={shown}>
        {mistakes.map((mistake) => (
          <p key={mistake} class="notice" role="alert">
            {mistake}
          </p>
        ))}
        {further.map((name) => (
          <div key={name} class="note">
            <Thresholds session={session} of={name} />
          </div>
        ))}
      </Workspace>
      {!warnsAtOnce && work.isAtRisk.value && <NotKept work={work} />}
    </>
  );
}
