// A verdict in plain words.
import type {
  CheckResult,
  Diagnosis,
  Diagnostic,
  Lifting,
} from "../engine/engine";
import { hasWitness } from "../session/evidence";
import type { Counsel } from "../session/remedies";
import { abridged, sentence } from "../ui/Prose";

export interface VerdictWords {
  /** Who answers for the verdict, or else what it comes down to. */
  headline: string;
  /** What happened, in one sentence. */
  story: string;
  /** What else there is to know, in smaller type. */
  detail: string;
}

export function errorInWords({
  line,
  message,
  help,
}: Diagnostic): VerdictWords {
  return {
    headline: "This check has an error.",
    story: sentence(`on line ${line}, ${message}`),
    detail: help ?? "",
  };
}

export function historyInWords(
  diagnosis: Diagnosis | undefined,
  slip: Diagnostic | undefined,
  failure: Error | undefined,
): VerdictWords {
  if (slip) {
    const where = slip.to > 0 ? `on line ${slip.line}, ` : "";
    return {
      headline: "The history could not be read.",
      story: sentence(where + slip.message),
      detail: slip.help ?? "",
    };
  }
  if (!diagnosis)
    return {
      headline: failure ? "There is no diagnosis." : "No diagnosis yet.",
      story: failure ? sentence(failure.message) : "",
      detail: "",
    };
  const stop = diagnosis.history?.stop;
  return {
    headline: diagnosis.summary,
    story: diagnosis.advice,
    detail: stop ? `That step is on line ${stop.line}.` : "",
  };
}

export function inWords(
  result: CheckResult,
  advice: Counsel | undefined,
  lifting: Lifting | undefined,
): VerdictWords {
  const { verdict, system, threshold, reason, finding, explanation } = result;
  const why = reason === undefined ? "" : sentence(reason);
  const story = finding?.message ?? explanation?.story ?? why;
  const detail = advice?.detail ?? "";
  switch (verdict) {
    case "fails":
      return {
        headline: advice?.summary ?? `A behavior of ${system} violates it.`,
        story,
        detail,
      };
    case "holds":
      return hasWitness(result)
        ? {
            headline: `Some behavior of ${system} is as it asks.`,
            story,
            detail,
          }
        : holdsInWords(result, lifting, why);
    case "vacuous": {
      const runs = result.hasPreferences
        ? `At threshold ${threshold} every run`
        : "Every run";
      const stuck = `${runs} ends in a deadlock: the simulator shows where.`;
      return advice?.isHopeless
        ? {
            headline: advice.summary,
            story: `${stuck} So nothing was checked.`,
            detail,
          }
        : {
            headline: `${system} has no behavior, so nothing was checked.`,
            story: stuck,
            detail,
          };
    }
    case "unknown":
      return { headline: "There is no verdict.", story: why, detail: "" };
  }
}

function holdsInWords(
  { system, threshold, caveat, hasPreferences }: CheckResult,
  lifting: Lifting | undefined,
  detail: string,
): VerdictWords {
  const holds = `Every behavior of ${system} satisfies it`;
  const { components, extent, reason } = lifting ?? {};
  if (components?.length === 0)
    return {
      headline: "It holds of any system.",
      story:
        "No run over these actions can violate it, so it needs no component.",
      detail,
    };
  if (components) {
    const [verb, them] =
      components.length > 1
        ? ["guarantee", "them"]
        : ["guarantees", components[0]];
    return {
      headline: `${abridged(components)} ${verb} it.`,
      story: `${holds}. That stays so whatever is composed with ${them}${hasPreferences ? `, ${extent}` : ""}.`,
      detail,
    };
  }
  return {
    headline: `${holds}.`,
    story: caveat
      ? ""
      : `A behavior is an endless run${hasPreferences ? ` in which the threshold of ${threshold} allows each step` : ""}.`,
    detail: reason
      ? `${detail} No set of components guarantees it. ${reason}`
      : detail,
  };
}
