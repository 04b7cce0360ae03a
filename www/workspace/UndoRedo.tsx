// Undoing changes of the text, whether they were typed, drawn, dragged or suggested.
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Session } from "../session/session";
import { IconButton } from "../ui/Icon";

/** These keep a history of their own, or hide the text that would change. */
const OTHER_HISTORIES = ":read-write, dialog, dialog *";

/** While it is on the page, the keys work wherever the focus is. */
export function UndoRedo({ session }: { session: Session }): JSX.Element {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const command = commandOf(event);
      if (!command || event.defaultPrevented) return;
      if ((event.target as Element).matches(OTHER_HISTORIES)) return;
      event.preventDefault();
      session.editor[command]();
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, [session]);
  return (
    <span class="undo-redo">
      <IconButton
        name="undo"
        label="Undo"
        disabled={
          !session.editor.canUndo.value && !session.thresholds.busy.value
        }
        onClick={() => session.editor.undo()}
      />
      <IconButton
        name="redo"
        label="Redo"
        disabled={!session.editor.canRedo.value}
        onClick={() => session.editor.redo()}
      />
    </span>
  );
}

function commandOf(event: KeyboardEvent): "undo" | "redo" | undefined {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  // On a keyboard without Latin letters, the shortcut goes by the key's place.
  const letter = /^[a-z]$/i.test(event.key) ? event.key : event.code.slice(3);
  if (letter.toLowerCase() === "z") return event.shiftKey ? "redo" : "undo";
  return letter.toLowerCase() === "y" ? "redo" : undefined;
}
