// Messages about what happened to the user's models.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { IconButton } from "../ui/Icon";

export interface Notice {
  message: string;
  isProblem?: boolean;
  action?: { label: string; run(): void };
}

const notices = signal<Notice[]>([]);

/** Problems and offers stay until dismissed. Plain news gives way to the next. */
export function notify(notice: Notice): void {
  const lasts = ({ message, isProblem, action }: Notice): boolean =>
    Boolean(action || (isProblem && message !== notice.message));
  notices.value = [...notices.value.filter(lasts), notice];
  if (!notice.action && !notice.isProblem)
    setTimeout(() => dismiss(notice), 10_000);
}

function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((other) => other !== notice);
}

export function Notices(): JSX.Element {
  return (
    <div class="notices" aria-live="polite" translate={false}>
      {notices.value.map((notice, index) => (
        <div
          key={index}
          class={notice.isProblem ? "notice error" : "notice news"}
          role={notice.isProblem ? "alert" : undefined}
        >
          <span>{notice.message}</span>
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
      ))}
    </div>
  );
}
