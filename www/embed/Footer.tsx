// What an embed offers besides its panels.
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Selection, Session } from "../session/session";
import { encodeLink, type Shared } from "../share/link";

interface Props {
  session: Session;
  original: Shared;
}

export function Footer({
  session,
  original,
  canReset,
  children,
}: Props & { canReset: boolean; children: ComponentChildren }): JSX.Element {
  const [isBlocked, setIsBlocked] = useState(false);
  const link = `./#${encodeLink({ name: original.name, text: session.text.value, ...session.selection })}`;
  // A sandbox stops a link in silence, but `open` tells.
  const follow = (event: MouseEvent): void => {
    if (self.origin !== "null") return;
    event.preventDefault();
    setIsBlocked(open(link) === null);
  };
  return (
    <footer class="row" translate={false}>
      <h1 class="hint">SCA Playground</h1>
      {children}
      {canReset && <Reset session={session} original={original} />}
      <a
        class="button small"
        href={link}
        target="_blank"
        rel="noopener"
        onClick={follow}
      >
        Open in playground
      </a>
      {isBlocked && (
        <p class="notice" role="alert">
          This page may not open tabs: its frame needs the permission{" "}
          <code>allow-popups</code>. You can still copy the link's address.
        </p>
      )}
    </footer>
  );
}

/** The editor can undo it too, but an embed may have no editor, or a locked one. */
function Reset({ session, original }: Props): JSX.Element {
  const [last, setLast] = useState<{
    before: string;
    selection: Selection;
    after: string;
  }>();
  const reset = (): void => {
    const [before, selection] = [session.text.value, session.selection];
    session.rewrite(original.text, original);
    const after = session.text.value;
    if (before !== after) setLast({ before, selection, after });
  };
  return (
    <>
      {last?.after === session.text.value && (
        <button
          type="button"
          class="small"
          onClick={() => {
            session.rewrite(last.before, last.selection);
            setLast(undefined);
          }}
        >
          Undo reset
        </button>
      )}
      <button type="button" class="small" onClick={reset}>
        Reset
      </button>
    </>
  );
}
