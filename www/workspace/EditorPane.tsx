import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { fixLabel } from "../editor/diagnostics";
import type { Diagnostic } from "../engine/engine";
import type { Session } from "../session/session";
import { Icon } from "../ui/Icon";
import { Prose } from "../ui/Prose";
import { Result } from "../ui/Result";

export function EditorPane({ session }: { session: Session }): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => host.current?.append(session.editor.view.dom),
    [session],
  );
  const diagnostics = session.diagnostics.value;
  return (
    <section class="editor-pane" aria-label="Editor" translate={false}>
      <div class="editor-host" ref={host} />
      {diagnostics.length > 0 && (
        <Problems session={session} diagnostics={diagnostics} />
      )}
    </section>
  );
}

function Problems({
  session,
  diagnostics,
}: {
  session: Session;
  diagnostics: Diagnostic[];
}): JSX.Element {
  const canFix = session.access === "edit";
  return (
    <Result
      of={session.analysis}
      as="ul"
      class="problems"
      aria-label="Problems"
    >
      {diagnostics.map((diagnostic) => {
        const { severity, line, from, message, help, fix } = diagnostic;
        return (
          <li key={`${from} ${message}`} class={severity}>
            <Icon name={severity} label={severity} />
            <div>
              <button
                type="button"
                class="link"
                onClick={() => session.editor.reveal(diagnostic)}
              >
                Line {line}
              </button>
              : <Prose text={message} />
              {help && (
                <p class="hint">
                  <Prose text={help} />
                </p>
              )}
              {fix && canFix && (
                <button
                  type="button"
                  class="small"
                  onClick={() => session.editor.apply([fix])}
                >
                  {fixLabel(fix)}
                </button>
              )}
            </div>
          </li>
        );
      })}
    </Result>
  );
}
