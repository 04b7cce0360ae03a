// The playground inside a teaching page.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { furtherSystems } from "../exercise/assignment";
import type { Attempt } from "../exercise/attempt";
import { ExerciseCard } from "../exercise/ExerciseCard";
import type { Session } from "../session/session";
import type { Shared } from "../share/link";
import { hasField } from "../share/panels";
import { Thresholds } from "../thresholds/Thresholds";
import { IconButton } from "../ui/Icon";
import { Workspace } from "../workspace/Workspace";
import { Footer } from "./Footer";
import { type Settings, shownParts } from "./settings";

interface Props {
  session: Session;
  settings: Settings;
  /** What the visitor starts with. */
  original: Shared;
  attempt: Attempt | undefined;
}

const MARKDOWN_DAMAGE = /<(p|pre|h1)[ >]/;

export function Embed({
  session,
  settings,
  original,
  attempt,
}: Props): JSX.Element {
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
  return (
    <>
      {attempt && (
        <ExerciseCard
          attempt={attempt}
          showsChecks={parts.includes("checks")}
        />
      )}
      <Workspace
        session={session}
        parts={parts.filter((part) => !isFolded || part !== "editor")}
      >
        {mistakes.map((mistake) => (
          <p key={mistake} class="notice" role="alert">
            {mistake}
          </p>
        ))}
        {assignment &&
          parts.includes("thresholds") &&
          furtherSystems(assignment).map((name) => (
            <div key={name} class="note">
              <Thresholds session={session} of={name} />
            </div>
          ))}
      </Workspace>
      <Footer
        session={session}
        original={original}
        canReset={!assignment || !hasField(assignment.kind)}
      >
        {parts.includes("editor") && parts.length > 1 && (
          <IconButton
            name="sidebar"
            label={isFolded ? "Show the editor" : "Hide the editor"}
            onClick={() => setIsFolded(!isFolded)}
          />
        )}
      </Footer>
    </>
  );
}
