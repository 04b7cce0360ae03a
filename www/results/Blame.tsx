// Suspects and innocents, with the sums that convict them.
import type { ComponentChildren, JSX } from "preact";
import type { Diagnosis, Model } from "../engine/engine";
import { composed } from "../ui/arithmetic";
import { listed } from "../ui/Prose";
import { wordingOf } from "../ui/wording";

const MAX_IN_CARD = 3;
const MAX_LISTED = 12;

interface Props {
  model: Model | undefined;
  diagnosis: Diagnosis;
}

function thresholdOf(model: Model | undefined, component: string): string {
  return (
    model?.outline.components.find(({ name }) => name === component)
      ?.threshold ?? ""
  );
}

/** Each suspect set by name, with the sum that convicts it. */
export function Convictions({
  model,
  diagnosis: { suspects, suspectThresholds, suspectsTruncated, preference },
  most = MAX_IN_CARD,
}: Props & { most?: number }): JSX.Element {
  const unlisted = suspects.length - most;
  return (
    <ul class="convictions" aria-label="Suspects">
      {suspects.slice(0, most).map((set, index) => (
        <li key={set.join()}>
          <strong class="suspect">{listed(set)}</strong>:{" "}
          {set.length > 1 ? "thresholds" : "threshold"}{" "}
          <code>
            {composed(
              model,
              set.map((name) => thresholdOf(model, name)),
              suspectThresholds[index] ?? "",
            )}
          </code>{" "}
          {set.length > 1 ? "allow" : "allows"} steps as {wordingOf(model).poor}{" "}
          as <code>{preference}</code>.
        </li>
      ))}
      {unlisted > 0 && (
        <li>
          And {suspectsTruncated && "at least "}
          {unlisted} more {unlisted > 1 ? "sets" : "set"}.
        </li>
      )}
    </ul>
  );
}

export function Blame({
  model,
  diagnosis,
  hasMarks,
  children,
}: Props & {
  /** Whether a timeline marks the steps that set the preference. */
  hasMarks: boolean;
  /** Further terms and their descriptions. */
  children?: ComponentChildren;
}): JSX.Element {
  const { suspects, innocent, undecided, preference, admittedAt } = diagnosis;
  return (
    <dl class="blame">
      <dt>Preference</dt>
      <dd>
        <code>{preference}</code>, set by{" "}
        {hasMarks ? "the steps marked ▲" : "the worst steps"}.
        {admittedAt.join() !== preference && (
          <>
            {" "}
            That is only a bound: a whole run needs{" "}
            <code>{admittedAt.join(" or ")}</code>.
          </>
        )}
      </dd>
      {suspects.length > 0 && <dt>Suspect</dt>}
      {suspects.length > 0 && (
        <dd>
          <Convictions model={model} diagnosis={diagnosis} most={MAX_LISTED} />
        </dd>
      )}
      {innocent.length > 0 && <dt>Innocent</dt>}
      {innocent.length > 0 && (
        <dd>
          {innocent.map((name, index) => (
            <span key={name}>
              {index > 0 && ", "}
              <strong>{name}</strong> (threshold{" "}
              <code>{thresholdOf(model, name)}</code>)
            </span>
          ))}
          : whatever allows <code>{preference}</code> with{" "}
          {innocent.length > 1 ? "them" : "it"} does so without.
        </dd>
      )}
      {undecided.length > 0 && <dt>Undecided</dt>}
      {undecided.length > 0 && <dd>{listed(undecided)}</dd>}
      {children}
    </dl>
  );
}
