// Messages about what happened to the user's models. They take turns in a line that is always there.
import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { IconButton } from "../ui/Icon";
import { shortened } from "../ui/Prose";

export interface Notice {
  message: string;
  isProblem?: boolean;
  action?: { label: string; run(): void };
}

const NEWS_MS = 10_000;

const notices = signal<Notice[]>([]);

/**
 * Problems and offers stay until dismissed, under any later notice. Plain news gives way to the next.
 * Returns a function that withdraws the notice.
 */
export function notify(notice: Notice): () => void {
  const lasts = ({ message, isProblem, action }: Notice): boolean =>
    Boolean(action || (isProblem && message !== notice.message));
  notices.value = [...notices.peek().filter(lasts), notice];
  if (!notice.action && !notice.isProblem)
    setTimeout(() => dismiss(notice), NEWS_MS);
  return () => dismiss(notice);
}

function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((other) => other !== notice);
}

/** A name as it stands in a notice, which has two lines. */
export function quoted(name: string): string {
  return `“${shortened(name, 32)}”`;
}

interface Props {
  /** What the line says when there is no notice. */
  children: ComponentChildren;
  /** Set while a dialog shows the notices. */
  isSilent?: boolean;
}

export function Notices({ children, isSilent }: Props): JSX.Element {
  const waiting = isSilent ? [] : notices.value;
  const notice = waiting.at(-1);
  return (
    <div class="notices" translate={false}>
      <div class="resting hint">{children}</div>
      <div aria-live="polite">
        {notice && (
          <div
            key={notice}
            class={notice.isProblem ? "notice error" : "notice news"}
            role={notice.isProblem ? "alert" : undefined}
          >
            <span class="message">{notice.message}</span>
            {waiting.length > 1 && (
              <span class="hint" title="Dismiss this notice to see the others">
                +{waiting.length - 1}
              </span>
            )}
            {notice.action && (
              <button
                type="button"
                class="small"
                onClick={() => {
                  dismiss(notice);
                  notice.action?.run();
                }}
              >
                {notice.action.label}
              </button>
            )}
            <IconButton
              name="close"
              label="Dismiss"
              onClick={() => dismiss(notice)}
            />
          </div>
        )}
      </div>
    </div>
  );
}
