// Looks for a trace that solves an exercise which asks for blame.
//
// Blame depends only on a trace's worst preference. So for each preference of the system, this tries
// traces that take a step with that preference, and none that is worse.
import {
  checker,
  type Marking,
  type Options,
  reader,
  type Transition,
} from "../engine/engine";
import type { JobOptions } from "../engine/lane";

/** The transitions are listed, so the system must be small. */
const SMALL: Options = { maxStates: 20_000 };
const MAX_PREFERENCES = 30;
const MAX_ACTIONS = 8;

interface Question {
  teachers: string;
  /** The student's copy, which has no checks. */
  model: string;
  system: string;
  violates: string | undefined;
}

/** Whether every trace that was tried is known to be wrong. Rejects if the system is too large. */
export async function findsNoTrace(
  question: Question,
  job: JobOptions,
): Promise<boolean> {
  const { teachers, model, system } = question;
  const { transitions = [], components } = await checker.call(
    "compose",
    [model, system, SMALL],
    job,
  );
  const preferences = new Set(transitions.map(({ preference }) => preference));
  if (preferences.size > MAX_PREFERENCES) return false;
  const { best } = await reader.call("analyze", [model], job);
  for (const preference of preferences) {
    // These compose to `preference`.
    const thresholds = Object.fromEntries(
      components.map((name, index) => [name, index === 0 ? preference : best]),
    );
    const options = { ...SMALL, thresholds };
    for await (const trace of tracesAt(preference, question, options, job)) {
      const file = `#? answer: ${trace}`;
      if (!isWrong(await checker.call("mark", [teachers, file, SMALL], job)))
        return false;
    }
  }
  return true;
}

function isWrong({ goals }: Marking): boolean {
  return goals.some(({ status }) => status === "unmet");
}

async function* tracesAt(
  preference: string,
  { model, system, violates }: Question,
  options: Options,
  job: JobOptions,
): AsyncGenerator<string> {
  const { transitions = [] } = await checker.call(
    "compose",
    [model, system, options],
    job,
  );
  for (const way of waysTo(preference, transitions).slice(0, MAX_ACTIONS)) {
    if (!violates) {
      yield way.join(", ");
      continue;
    }
    const startsSo = way.reduceRight((rest, step) => `${step} & X (${rest})`);
    // A counterexample violates the formula, and also starts with the way or takes its last step.
    const checks = [`!(${startsSo})`, `G !${way.at(-1)}`].map(
      (otherwise, index) =>
        `check c${index}: ${system} |= (${violates}) | ${otherwise}`,
    );
    const text = [model, ...checks].join("\n");
    for (const result of await checker.call("check", [text, options], job))
      if (result.counterexample) yield result.counterexample.word;
  }
}

/** For each action that can have this preference, the shortest trace that ends in it. */
function waysTo(preference: string, transitions: Transition[]): string[][] {
  const leaving = new Map<number, Transition[]>();
  for (const step of transitions)
    leaving.set(step.from, [...(leaving.get(step.from) ?? []), step]);
  const reached = new Map<number, string[]>([[0, []]]);
  const found = new Map<string, string[]>();
  for (const [state, way] of reached)
    for (const { to, action, preference: own } of leaving.get(state) ?? []) {
      if (own === preference && !found.has(action))
        found.set(action, [...way, action]);
      if (!reached.has(to)) reached.set(to, [...way, action]);
    }
  return [...found.values()];
}
