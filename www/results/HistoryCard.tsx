// What a history comes down to. It takes the verdict's place, so that the screen tells one story.
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Session } from "../session/session";
import { suspectsOf } from "../session/traces";
import { Icon } from "../ui/Icon";
import { Prose, sentence } from "../ui/Prose";
import { Result } from "../ui/Result";
import { Convictions } from "./Blame";
import { historyInWords } from "./verdict-words";

export function HistoryCard({ session }: { session: Session }): JSX.Element {
  const { followed, unread, file } = session.traces;
  const diagnosis = followed.value.value?.diagnosis;
  const words = historyInWords(
    diagnosis,
    unread.value?.diagnostics[0],
    followed.error.value,
  );
  const [warning] = diagnosis?.history?.warnings ?? [];
  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    if (file.value) card.current?.scrollIntoView({ block: "nearest" });
  }, [file.value]);
  const showField = (): void =>
    card.current
      ?.closest(".answers")
      ?.querySelector(".trace-input")
      ?.scrollIntoView({ block: "center" });
  return (
    <Result
      of={followed}
      elementRef={card}
      as="section"
      class="verdict-card"
      aria-label="Diagnosis"
    >
      <h2>
        <Prose text={words.headline} />
      </h2>
      <p class="story">
        <Prose text={`${words.story} ${words.detail}`} />
      </p>
      {diagnosis && suspectsOf(diagnosis).length > 0 && (
        <Convictions model={session.model.value} diagnosis={diagnosis} />
      )}
      {warning && (
        <p class="caution">
          <Icon name="warning" label="warning" />{" "}
          <Prose text={sentence(warning.message)} />
        </p>
      )}
      <footer>
        <p>
          What {session.system.value} performed
          {file.value && `, by “${file.value.name}”`}.{" "}
          <button type="button" class="link" onClick={showField}>
            Show the steps
          </button>
        </p>
      </footer>
    </Result>
  );
}
