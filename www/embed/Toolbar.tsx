// What an embed offers besides its panels. It is at the top, where no result can move it.
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Answer } from "../exercise/answer-file";
import type { Selection } from "../session/session";
import { encodeLink } from "../share/link";
import { hasField } from "../share/panels";
import { UndoButtons, UndoRedo } from "../workspace/UndoRedo";
import { isSame, type Work } from "./work";

export function Toolbar({
  work,
  children,
}: {
  work: Work;
  children: ComponentChildren;
}): JSX.Element {
  const { session, attempt, original } = work;
  const [isBlocked, setIsBlocked] = useState(false);
  const link = `./#${encodeLink({
    name: attempt?.assignment.title ?? original.name,
    text: session.text.value,
    ...session.selection,
    ...attempt?.asModel,
    keep: true,
  })}`;
  // A sandbox stops a link in silence, but `open` tells.
  const follow = (event: MouseEvent): void => {
    if (self.origin !== "null") return;
    event.preventDefault();
    setIsBlocked(open(link) === null);
  };
  return (
    <header class="row" translate={false}>
      <h1 class="hint">SCA Playground</h1>
      {children}
      {attempt && hasField(attempt.assignment.kind)
        ? !attempt.isReadOnly && <UndoButtons history={attempt.field} />
        : session.access !== "read" && <UndoRedo session={session} />}
      {!attempt?.isReadOnly && <Reset work={work} />}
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
    </header>
  );
}

/** Unlike Undo, "Undo reset" also brings back what was selected. */
function Reset({ work }: { work: Work }): JSX.Element {
  const [last, setLast] = useState<{ before: Answer; selection: Selection }>();
  const isReset = isSame(work.start, work.present.value);
  const reset = (): void => {
    if (!isReset)
      setLast({
        before: work.present.value,
        selection: work.session.selection,
      });
    work.replace(work.start);
  };
  if (last && !isReset) setLast(undefined);
  return (
    <>
      {last && isReset && (
        <button
          type="button"
          class="small undo-reset"
          onClick={() => work.replace(last.before, last.selection)}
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
