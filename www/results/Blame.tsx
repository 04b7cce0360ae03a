// Suspects and innocents, with the sums that convict them.
import type { JSX } from "preact";
import type { Diagnosis, Model } from "../engine/engine";
import { composed } from "../ui/arithmetic";
import { listed } from "../ui/Prose";

const MAX_LISTED = 12;

export function Blame({
  model,
  diagnosis,
}: {
  model: Model | undefined;
  diagnosis: Diagnosis;
}): JSX.Element {
  const {
    suspects,
    suspectThresholds,
    suspectsTruncated,
    innocent,
    undecided,
    preference,
    admittedAt,
  } = diagnosis;
  const thresholdOf = (name: string): string =>
    model?.outline.components.find((component) => component.name === name)
      ?.threshold ?? "";
  return (
    <dl class="blame">
      <dt>Preference</dt>
      <dd>
        <code>{preference}</code>, set by the steps marked ▲.
        {admittedAt.join() !== preference && (
          <>
            {" "}
            That is only a bound: a whole run needs{" "}
            <code>{admittedAt.join(" or ")}</code>.
          </>
        )}
      </dd>
      {suspects.length > 0 && <dt>Suspect</dt>}
      {suspects.slice(0, MAX_LISTED).map((set, index) => (
        <dd key={set.join()}>
          <strong class="suspect">{listed(set)}</strong>:{" "}
          {set.length > 1 ? "thresholds" : "threshold"}{" "}
          <code>
            {composed(
              model,
              set.map(thresholdOf),
              suspectThresholds[index] ?? "",
            )}
          </code>
          , which allows <code>{preference}</code>.
        </dd>
      ))}
      {suspects.length > MAX_LISTED && (
        <dd>
          And {suspectsTruncated && "at least "}
          {suspects.length - MAX_LISTED} more sets.
        </dd>
      )}
      {innocent.length > 0 && <dt>Innocent</dt>}
      {innocent.length > 0 && (
        <dd>
          {innocent.map((name, index) => (
            <span key={name}>
              {index > 0 && ", "}
              <strong>{name}</strong> (threshold{" "}
              <code>{thresholdOf(name)}</code>)
            </span>
          ))}
          : whatever allows <code>{preference}</code> with{" "}
          {innocent.length > 1 ? "them" : "it"} does so without.
        </dd>
      )}
      {undecided.length > 0 && <dt>Undecided</dt>}
      {undecided.length > 0 && <dd>{listed(undecided)}</dd>}
    </dl>
  );
}
