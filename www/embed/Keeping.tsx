// What an embed says about the visitor's stored work.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { saveAnswer } from "../exercise/answer-file";
import { download } from "../ui/download";
import { Prose } from "../ui/Prose";
import type { KeptDraft } from "./protocol";
import type { Work } from "./work";

export function NotKept({ work }: { work: Work }): JSX.Element {
  return (
    <p class="notice" role="status" translate={false}>
      This browser's storage is blocked or full, so{" "}
      {work.attempt
        ? "your answer is lost when you leave or reload. “Save answer” keeps it as a file."
        : "your changes are lost when you leave or reload. Copy the text to keep them."}
    </p>
  );
}

/** A changed exercise starts afresh, since the old answer may not fit it. The student decides. */
export function EarlierWork({
  work,
  draft,
}: {
  work: Work;
  draft: KeptDraft;
}): JSX.Element | null {
  const { attempt } = work;
  const [isDismissed, setIsDismissed] = useState(false);
  if (isDismissed) return null;
  const use = (): void =>
    attempt ? void attempt.take(draft) : work.replace(draft);
  const save = (): void =>
    attempt
      ? saveAnswer({ ...attempt.assignment, title: draft.title }, draft)
      : download(`${draft.title}.sca`, draft.text);
  return (
    <p class="notice row" translate={false}>
      <span>
        <Prose
          text={
            attempt
              ? `You have an answer to an earlier or similar exercise, “${draft.title}”.`
              : "You edited an earlier version of this model."
          }
        />
      </span>
      <button type="button" class="small" onClick={use}>
        Use it here
      </button>
      <button type="button" class="small" onClick={save}>
        Download it
      </button>
      <button type="button" class="small" onClick={() => setIsDismissed(true)}>
        Dismiss
      </button>
    </p>
  );
}
