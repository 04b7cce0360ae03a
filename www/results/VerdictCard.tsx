// The selected check's verdict in plain words: for a failure, who is to blame.
import type { JSX } from "preact";
import type { CheckResult } from "../engine/engine";
import type { Session } from "../session/session";
import { Repair } from "../thresholds/Repair";
import { Icon } from "../ui/Icon";
import { Prose, sentence } from "../ui/Prose";

function inWords({
  verdict,
  system,
  threshold,
  reason,
  diagnosis,
}: CheckResult): [string, string] {
  switch (verdict) {
    case "fails":
      return diagnosis
        ? [diagnosis.summary, diagnosis.advice]
        : [
            `A behavior of ${system} violates it.`,
            "Its runs are too many to diagnose.",
          ];
    case "holds":
      return [
        `Every behavior of ${system} satisfies it.`,
        `A behavior is an endless run in which each step meets the threshold of ${threshold}.`,
      ];
    case "vacuous":
      return [
        `${system} has no behavior, so nothing was checked.`,
        `At threshold ${threshold} every run ends in a deadlock. Make a threshold more lenient, or use the simulator to see where it gets stuck.`,
      ];
    case "unknown":
      return ["There is no verdict.", sentence(reason ?? "")];
  }
}

export function VerdictCard({ session }: { session: Session }): JSX.Element {
  const {
    selected,
    result: { value: result },
  } = session.checks;
  const check = selected.value;
  if (!check) {
    return (
      <section class="card verdict-card" aria-label="Verdict">
        <h2>Nothing to check yet.</h2>
        <p>
          Add a line such as{" "}
          <code>check safe: {session.system.value ?? "Robot"} |= G !crash</code>
          .
        </p>
      </section>
    );
  }
  const [headline, explanation] = result
    ? inWords(result)
    : ["No verdict yet.", ""];
  const isStale = result && !session.checks.isAnswered(check.name);
  return (
    <section
      class={`card verdict-card ${result?.verdict ?? ""} ${isStale ? "stale" : ""}`}
      aria-label="Verdict"
    >
      <div aria-live="polite" aria-atomic="true">
        <p class="eyebrow">
          <Icon name={result?.verdict ?? "waiting"} />
          <span>
            <code>{check.name}</code>{" "}
            {result &&
              {
                holds: "holds",
                fails: "fails",
                vacuous: "is vacuous",
                unknown: "is unknown",
              }[result.verdict]}
          </span>
          {check.expected === "fails" && result?.verdict === "holds" && (
            <span class="hint">(marked “expect fails”)</span>
          )}
        </p>
        <h2>{headline}</h2>
      </div>
      <p>{explanation}</p>
      {result?.warnings[0] && result.verdict === "holds" && (
        <p class="caution">
          <Icon name="warning" label="warning" />{" "}
          <Prose text={sentence(result.warnings[0].message)} />
        </p>
      )}
      {(result?.verdict === "fails" || result?.verdict === "vacuous") &&
        session.access === "edit" && (
          <Repair session={session} result={result} />
        )}
      <p class="formula code" title="The formula as it was read">
        {check.system} ⊨ {check.formula.slice(0, 600)}
        {check.formula.length > 600 && "…"}
      </p>
    </section>
  );
}
