// The state in which a branching property goes wrong, in words.
import type { JSX } from "preact";
import type { CheckResult } from "../engine/engine";
import { lacksWitness } from "../session/evidence";
import type { Session } from "../session/session";
import { Prose } from "../ui/Prose";

export function FindingNote({
  session,
  result,
}: {
  session: Session;
  result: CheckResult;
}): JSX.Element | null {
  const { finding, explanation } = result;
  if (!finding) return null;
  return (
    <p class="finding-note">
      <Prose text={finding.message} />{" "}
      {explanation && session.showsEvidence && !lacksWitness(result) && (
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
      )}
    </p>
  );
}
