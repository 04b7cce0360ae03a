// The selected check's verdict in plain words: for a failure, what a threshold can do about it.
import type { JSX } from "preact";
import type { CheckResult } from "../engine/engine";
import { hasWitness } from "../session/evidence";
import type { Counsel } from "../session/remedies";
import type { Session } from "../session/session";
import { Repair } from "../thresholds/Repair";
import { Icon } from "../ui/Icon";
import { Prose, sentence } from "../ui/Prose";
import { FindingNote } from "./FindingNote";

/** A headline, and the sentences that explain it. */
function inWords(
  result: CheckResult,
  advice: Counsel | undefined,
): [string, string] {
  const { verdict, system, threshold, reason } = result;
  const why = reason === undefined ? "" : sentence(reason);
  const detail = advice?.detail ?? "";
  switch (verdict) {
    case "fails":
      return [
        advice?.summary ?? `A behavior of ${system} violates it.`,
        `${detail} ${why}`,
      ];
    case "holds":
      return [
        hasWitness(result)
          ? `Some behavior of ${system} is as it asks.`
          : `Every behavior of ${system} satisfies it.`,
        `A behavior is an endless run in which each step meets the threshold of ${threshold}. ${why}`,
      ];
    case "vacuous": {
      const nothing = `${system} has no behavior, so nothing was checked.`;
      const stuck = `At threshold ${threshold} every run ends in a deadlock, and the simulator shows where.`;
      return advice?.isHopeless
        ? [advice.summary, `${detail} ${stuck} So nothing was checked.`]
        : [nothing, `${stuck} ${detail}`];
    }
    case "unknown":
      return ["There is no verdict.", why];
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
  const advice = session.remedies.advice.value;
  const [headline, explanation] = result
    ? inWords(result, advice)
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
      {result && <FindingNote session={session} result={result} />}
      <p>
        <Prose text={explanation.trim()} />
      </p>
      {result?.verdict === "holds" && <Cautions result={result} />}
      {advice && !advice.isHopeless && session.access === "edit" && (
        <Repair session={session} check={check} />
      )}
      <p class="formula code" title="The formula as it was read">
        {check.system} ⊨ {check.formula.slice(0, 600)}
        {check.formula.length > 600 && "…"}
      </p>
    </section>
  );
}

/** Why a check that holds may give false comfort. */
function Cautions({
  result: { caveat, warnings },
}: {
  result: CheckResult;
}): JSX.Element {
  const warning = warnings.find(({ message }) => message !== caveat?.message);
  return (
    <>
      {caveat && (
        <p class="caution caveat">
          <Icon name="warning" label="warning" />{" "}
          <strong>
            A run into a deadlock is no behavior, so it was not checked.
          </strong>{" "}
          <Prose text={sentence(caveat.message)} />
        </p>
      )}
      {warning && (
        <p class="caution">
          <Icon name="warning" label="warning" />{" "}
          <Prose text={sentence(warning.message)} />
        </p>
      )}
    </>
  );
}
