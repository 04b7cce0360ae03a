// Undoing changes of the text, whether they were typed, drawn, dragged or suggested.
import type { ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Session } from "../session/session";
import { IconButton } from "../ui/Icon";

/** These keep a history of their own, or hide the text that would change. */
const OTHER_HISTORIES = ":read-write, dialog, dialog *";

interface History {
  canUndo: ReadonlySignal<boolean>;
  canRedo: ReadonlySignal<boolean>;
  undo(): void;
  redo(): void;
}

export function UndoRedo({ session }: { session: Session }): JSX.Element {
  const isPending = session.thresholds.busy.value;
  return <UndoButtons history={session.editor} isPending={isPending} />;
}

/** While they are on the page, the keys work wherever the focus is. */
export function UndoButtons({
  history,
  isPending,
}: {
  history: History;
  /** Whether a change is on its way into the history. */
  isPending?: boolean;
}): JSX.Element {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const command = commandOf(event);
      if (!command || event.defaultPrevented) return;
      if ((event.target as Element).matches(OTHER_HISTORIES)) return;
      event.preventDefault();
      history[command]();
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, [history]);
  return (
    <span class="undo-redo">
      <IconButton
        name="undo"
        label="Undo"
        disabled={!history.canUndo.value && !isPending}
        onClick={() => history.undo()}
      />
      <IconButton
        name="redo"
        label="Redo"
        disabled={!history.canRedo.value}
        onClick={() => history.redo()}
      />
    </span>
  );
}

export function commandOf(event: KeyboardEvent): "undo" | "redo" | undefined {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  // On a keyboard without Latin letters, the shortcut goes by the key's place.
  const letter = /^[a-z]$/i.test(event.key) ? event.key : event.code.slice(3);
  if (letter.toLowerCase() === "z") return event.shiftKey ? "redo" : "undo";
  return letter.toLowerCase() === "y" ? "redo" : undefined;
}
