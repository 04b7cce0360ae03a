// The playground inside a teaching page.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Session } from "../session/session";
import type { Shared } from "../share/link";
import { Icon, IconButton } from "../ui/Icon";
import { listed } from "../ui/Prose";
import { Workspace } from "../workspace/Workspace";
import { Footer } from "./Footer";
import type { Verdicts } from "./protocol";
import type { Settings } from "./settings";

interface Props {
  session: Session;
  settings: Settings;
  original: Shared;
}

const MARKDOWN_DAMAGE = /<(p|pre|h1)[ >]/;

/** `undefined` until everything is known about the present text. */
export function verdictsOf(session: Session): Verdicts | undefined {
  const [model, results, standing] = [
    session.model.value,
    session.checks.results.value,
    session.traces.standing.value.value,
  ];
  if (!model || !results || !session.isCurrent.value) return undefined;
  const kept = model.outline.traces.filter(({ keep }) => keep);
  if (kept.length > 0 && standing?.model !== model) return undefined;
  const checks = results.map(({ name, system, verdict, expected }) => ({
    name,
    system,
    verdict,
    expected,
  }));
  const keeps = kept.map(({ name }) => ({
    name,
    admitted: standing?.admitted.get(name) === true,
  }));
  return {
    checks,
    keeps,
    solved:
      checks.every(({ verdict }) => verdict === "holds") &&
      keeps.every(({ admitted }) => admitted),
  };
}

export function Embed({ session, settings, original }: Props): JSX.Element {
  const outline = session.model.value?.outline;
  const { system, check } = original;
  const [isFolded, setIsFolded] = useState(false);
  const { parts } = settings;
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
      <Workspace
        session={session}
        parts={parts.filter((part) => !isFolded || part !== "editor")}
      >
        {mistakes.map((mistake) => (
          <p key={mistake} class="notice" role="alert">
            {mistake}
          </p>
        ))}
        {settings.isExercise && <Goal verdicts={verdictsOf(session)} />}
      </Workspace>
      <Footer session={session} original={original}>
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

function Goal({ verdicts }: { verdicts: Verdicts | undefined }): JSX.Element {
  const failing =
    verdicts?.checks
      .filter(({ verdict }) => verdict !== "holds")
      .map(({ name }) => `${name} does not hold`) ?? [];
  const lost =
    verdicts?.keeps
      .filter(({ admitted }) => !admitted)
      .map(({ name }) => `${name} is no longer a behavior`) ?? [];
  return (
    <p class={`notice goal ${verdicts?.solved ? "holds" : ""}`} role="status">
      {verdicts?.solved ? (
        <>
          <Icon name="holds" /> <strong>Solved.</strong> Every check holds, and
          every kept trace is still a behavior.
        </>
      ) : (
        <>
          <strong>Not yet:</strong>{" "}
          {verdicts ? `${listed([...failing, ...lost])}.` : "checking…"}
        </>
      )}
    </p>
  );
}
