// One button for each check, with its verdict.
import type { JSX } from "preact";
import type { Session } from "../session/session";
import { Icon } from "../ui/Icon";
import { ALWAYS_USABLE, Result } from "../ui/Result";
import { Status } from "../ui/Status";

export function CheckList({ session }: { session: Session }): JSX.Element {
  const { checks } = session;
  const hasErrors = session.errors.value.length > 0;
  const selected = session.isAboutHistory.value
    ? undefined
    : checks.selected.value?.name;
  return (
    <div class="check-list" {...ALWAYS_USABLE}>
      <ul aria-label="Checks">
        {checks.list.value.map(({ name }) => {
          const result = hasErrors ? undefined : checks.resultOf(name);
          const verdict = result?.verdict;
          const isCurrent = session.isCurrent.value && checks.isAnswered(name);
          const waiting = checks.work.pending.value
            ? "checking"
            : "not checked";
          const isFaulty = !hasErrors && checks.errorOf(name) !== undefined;
          return (
            <Result key={name} as="li" of={result && checks.revisionOf(name)}>
              <button
                type="button"
                {...ALWAYS_USABLE}
                class={`chip ${verdict ?? ""}`}
                aria-pressed={name === selected}
                aria-busy={!isCurrent}
                onClick={() => session.selectCheck(name)}
              >
                <Icon name={verdict ?? (isFaulty ? "warning" : "waiting")} />
                <span>{name}</span>{" "}
                <span class="verdict">
                  {verdict ?? (isFaulty ? "has an error" : waiting)}
                </span>
                {result?.caveat && (
                  <span class="caveat-tag">
                    {" "}
                    <Icon name="warning" />{" "}
                    <span class="verdict">but can deadlock</span>
                  </span>
                )}
              </button>
            </Result>
          );
        })}
      </ul>
      {!hasErrors && <Status query={checks.work} doing="Checking" />}
    </div>
  );
}
