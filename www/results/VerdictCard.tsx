// The selected check's verdict: who answers for it, what happened, and the sums behind that.
import type { JSX } from "preact";
import type { CheckResult } from "../engine/engine";
import { lacksWitness } from "../session/evidence";
import type { Session } from "../session/session";
import { Icon } from "../ui/Icon";
import { Prose, sentence, shortened } from "../ui/Prose";
import { Result } from "../ui/Result";
import { Convictions } from "./Blame";
import { Effort } from "./Effort";
import { errorInWords, inWords } from "./verdict-words";

const MAX_FORMULA_CHARACTERS = 130;
const MAX_TOOLTIP_CHARACTERS = 1000;
const PREDICATES = {
  holds: "holds",
  fails: "fails",
  vacuous: "is vacuous",
  unknown: "is unknown",
};

export function VerdictCard({ session }: { session: Session }): JSX.Element {
  const [check, result] = [
    session.checks.selected.value,
    session.checks.result.value,
  ];
  if (!check) {
    return (
      <section class="verdict-card" aria-label="Verdict">
        <h2>Nothing to check yet.</h2>
        <p>
          Add a line such as{" "}
          <code>check safe: {session.system.value ?? "Robot"} |= G !crash</code>
          .
        </p>
      </section>
    );
  }
  const lifting = session.guarantee.lifting.value;
  const error = session.checks.errorOf(check.name);
  const words = result
    ? inWords(result, session.remedies.advice.value, lifting)
    : error && errorInWords(error);
  const blame = session.remedies.blame.value;
  // The sums stand in for the advice, which the counterexample's explanation then gives.
  const detail = blame && session.showsEvidence ? "" : words?.detail;
  return (
    <Result
      of={[
        result && session.checks.revisionOf(check.name),
        lifting && session.guarantee.search,
      ]}
      as="section"
      class={`verdict-card ${result?.verdict ?? ""}`}
      aria-label="Verdict"
    >
      <div aria-live="polite" aria-atomic="true">
        <span class="unseen">
          {check.name} {result && `${PREDICATES[result.verdict]}.`}
        </span>
        <h2>{words?.headline ?? "No verdict yet."}</h2>
        {words?.story && (
          <p class="story">
            <Prose text={words.story} />{" "}
            {result && <FindingLink session={session} result={result} />}
          </p>
        )}
      </div>
      {blame && <Convictions model={session.model.value} diagnosis={blame} />}
      {detail && (
        <p class="hint">
          <Prose text={detail} />
        </p>
      )}
      {result && <Cautions result={result} />}
      <footer>
        <p
          title={`Read as ${shortened(check.formula, MAX_TOOLTIP_CHARACTERS)}`}
        >
          <code>
            {check.system} ⊨ {shortened(check.formula, MAX_FORMULA_CHARACTERS)}
          </code>
          {check.expected === "fails" &&
            result?.verdict === "holds" &&
            " (marked “expect fails”)"}
        </p>
        <Effort checks={session.checks} />
      </footer>
    </Result>
  );
}

/** Leads to the state in which a branching property goes wrong. */
function FindingLink({
  session,
  result,
}: {
  session: Session;
  result: CheckResult;
}): JSX.Element | null {
  const { finding, explanation } = result;
  if (
    !finding ||
    !explanation ||
    !session.showsEvidence ||
    lacksWitness(result)
  )
    return null;
  return (
    <button
      type="button"
      class="link"
      onClick={() => session.showCheckAt(finding.step)}
    >
      <span class="finding-mark" aria-hidden="true">
        ◆{" "}
      </span>
      Go to step {finding.step + 1}
    </button>
  );
}

/** Why a verdict may mislead. Beside a failure, a deadlock or a lost trace is only a distraction. */
function Cautions({
  result: { caveat, warnings, verdict, cautions },
}: {
  result: CheckResult;
}): JSX.Element {
  const warning =
    cautions[0] ??
    warnings.find(
      ({ message }) => verdict === "holds" && message !== caveat?.message,
    );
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
          <Prose
            text={`${sentence(warning.message)} ${(warning === cautions[0] && warning.help) || ""}`}
          />
        </p>
      )}
    </>
  );
}
