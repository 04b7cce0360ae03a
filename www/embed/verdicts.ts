// What an embed tells its page.
import { effect } from "@preact/signals";
import type { Attempt } from "../exercise/attempt";
import type { Session } from "../session/session";
import type { Verdicts } from "./protocol";

/** Reports each set of verdicts, and takes a success back as soon as the answer changes. */
export function reportVerdicts(
  session: Session,
  attempt: Attempt | undefined,
  report: (verdicts: Verdicts) => void,
): void {
  let last: Verdicts | undefined;
  effect(() => {
    const verdicts = attempt ? verdictsOfAttempt(attempt) : verdictsOf(session);
    const news = verdicts ?? (last && retraction(last));
    last = verdicts;
    if (news) report(news);
  });
}

function retraction({ checks, goals, solved }: Verdicts): Verdicts | undefined {
  if (!solved && !goals?.some(({ status }) => status === "met"))
    return undefined;
  return {
    checks: checks.map((check) => ({ ...check, verdict: "unknown" })),
    keeps: [],
    solved: false,
    ...(goals && {
      goals: goals.map(({ text }) => ({ text, status: "unknown" })),
    }),
    pending: true,
  };
}

/** `undefined` until everything is known about the present text. */
function verdictsOf(session: Session): Verdicts | undefined {
  const [model, results, standing] = [
    session.model.value,
    session.checks.results.value,
    session.traces.standing.value.value,
  ];
  if (!model || !results || !session.isCurrent.value) return undefined;
  const kept = model.outline.traces.filter(({ keep }) => keep);
  if (kept.length > 0 && standing?.model !== model) return undefined;
  const checks = results.map(({ name, system, verdict, expected }) => ({
    name,
    system,
    verdict,
    expected,
  }));
  const keeps = kept.map(({ name }) => ({
    name,
    admitted: standing?.admitted.get(name) === true,
  }));
  return {
    checks,
    keeps,
    solved:
      results.length === model.outline.checks.length &&
      results.every(({ verdict, caveat }) => verdict === "holds" && !caveat) &&
      keeps.every(({ admitted }) => admitted),
  };
}

function verdictsOfAttempt({
  marking,
  session,
}: Attempt): Verdicts | undefined {
  if (!marking.value) return undefined;
  const { solved, goals } = marking.value;
  // A text with errors has no verdicts, but the page must learn that it is solved no more.
  const verdicts =
    session.errors.value.length > 0
      ? { checks: [], keeps: [] }
      : verdictsOf(session);
  return verdicts && { ...verdicts, solved, goals };
}
