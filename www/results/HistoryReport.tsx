// What a history was read as, or where it could not be read.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Diagnostic } from "../engine/engine";
import type { Traces } from "../session/traces";
import { count, Prose, sentence } from "../ui/Prose";
import { Result } from "../ui/Result";
import { HistoryChoice } from "./HistoryChoice";

const LISTED_ERRORS = 3;
const CONTEXT_CHARACTERS = 40;

export function HistoryReport({
  traces,
}: {
  traces: Traces;
}): JSX.Element | null {
  const unread = traces.unread.value;
  const history = unread
    ? undefined
    : traces.followed.value.value?.diagnosis.history;
  // Between an error and the next result there is neither. A field that is being typed in must outlive that.
  const text = traces.text.value;
  const last = useRef<{
    text: string;
    reading: typeof unread | typeof history;
  }>();
  const reading =
    unread ??
    history ??
    (last.current?.text === text ? last.current.reading : undefined);
  last.current = { text, reading };
  if (!reading) return null;
  const problems = unread?.diagnostics ?? history?.warnings ?? [];
  const unlisted = problems.length - LISTED_ERRORS;
  return (
    <div class="history-report">
      <Result of={traces.followed} role="status">
        {history && (
          <p class="hint">
            <Prose text={history.summary} />
            {history.stop &&
              ` The step that cannot be taken is on line ${history.stop.line}.`}
          </p>
        )}
        {problems.slice(0, LISTED_ERRORS).map((problem) => (
          <Problem
            key={`${problem.from} ${problem.message}`}
            problem={problem}
            text={unread?.text}
          />
        ))}
        {unlisted > 0 && (
          <p class="hint">And at least {count(unlisted, "more error")}.</p>
        )}
      </Result>
      <HistoryChoice
        label="The actions are in column"
        placeholder="heading or number"
        chosen={traces.column}
        names={reading.candidates}
        isNeeded={reading.asksForColumn}
      />
      <HistoryChoice
        label="Read the steps of case"
        placeholder="all cases"
        chosen={traces.case}
        names={reading.cases}
        unchosen="all cases"
      />
    </div>
  );
}

function Problem({
  problem: { severity, message, help, from, to, line, column },
  text,
}: {
  problem: Diagnostic;
  text: string | undefined;
}): JSX.Element {
  const before = Math.min(column - 1, CONTEXT_CHARACTERS);
  const end = Math.min(to, from + 2 * CONTEXT_CHARACTERS);
  return (
    <div class={`notice ${severity}`}>
      <p>
        {to > 0 && <strong>Line {line}: </strong>}
        <Prose text={sentence(message)} /> {help && <Prose text={help} />}
      </p>
      {text && to > 0 && (
        <pre>
          {text.slice(from - before, from)}
          <mark>{text.slice(from, end)}</mark>
          {text.slice(end, end + CONTEXT_CHARACTERS).split("\n", 1)}
        </pre>
      )}
    </div>
  );
}
