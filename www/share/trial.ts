// Has the engine read and try an exercise, before the teacher gives it out.
import { afterPause } from "../engine/activity";
import {
  checker,
  type Diagnostic,
  type Exercise,
  type Marking,
  reader,
} from "../engine/engine";
import { isLimit, JobError, type JobOptions } from "../engine/lane";
import { FEW_STATES } from "../session/unasked";
import { listed, sentence } from "../ui/Prose";
import { findsNoTrace } from "./blame-trial";
import {
  type Description,
  described,
  descriptionOf,
  isSecret,
  namesIn,
} from "./description";
import { giveawayIn } from "./giveaway";
import { encodeLink, type Shared } from "./link";
import { hasField } from "./panels";

export interface Built {
  /** With the teacher's text. */
  shared: Shared;
  fragment: string;
  exercise: Exercise;
  isSecret: boolean;
}

/** Each new exercise loads the preview anew. */
const TYPING_PAUSE_MS = 300;

/** The exercise, or what is wrong with it. */
export async function build(
  model: Shared,
  description: Description,
  job: JobOptions,
): Promise<Built | string> {
  await new Promise<void>((paused) => afterPause(TYPING_PAUSE_MS, paused));
  const { diagnostics } = await reader.call("analyze", [model.text], job);
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) return `Mend the model first. ${inWords(error)}`;
  const text = described(model.text, description);
  try {
    const exercise = await reader.call("readExercise", [text], job);
    if (!exercise) throw new Error("the description was not found");
    const { system, check } = model;
    // Students see the name, and a change of it would not find their earlier answers.
    const name = model.name.replace(/( \((my copy|teacher)\))+$/, "");
    const shared = hasField(exercise.kind)
      ? { name, text }
      : { name, text, system, check };
    return {
      shared,
      exercise,
      fragment: encodeLink(shared),
      isSecret: isSecret(description),
    };
  } catch (fault) {
    if (!(fault instanceof JobError && fault.kind === "model")) throw fault;
    // The teacher sees the form, and not the lines that it makes.
    return sentence(fault.message.replace(/^line \d+, column \d+: /, ""));
  }
}

/** Why a sound exercise may not be the one that was meant. Silence does not prove it solvable. */
export async function doubtsAbout(
  built: Built,
  job: JobOptions,
): Promise<string | undefined> {
  const isSolved = await isSolvedAtFirst(built, job);
  if (isSolved && hasField(built.exercise.kind))
    return "It is solved as it starts. Take the line `#? answer: …` out of the model.";
  if (isSolved)
    return "It is solved as it starts. Change the model so that a check fails, or a trace is wrongly admitted or lost.";
  const giveaway = (await giveawayIn(built, job)) ?? doubtAboutSecret(built);
  const doubt = await doubtAboutSolving(built, job).catch((error: unknown) => {
    if (!isLimit(error)) throw error;
  });
  return [doubt, giveaway].filter(Boolean).join(" ") || undefined;
}

async function isSolvedAtFirst(
  { shared, exercise: { kind, model, answer } }: Built,
  job: JobOptions,
): Promise<boolean> {
  const file = hasField(kind) ? `#? answer: ${answer}` : model;
  return (await checker.call("mark", [shared.text, file, FEW_STATES], job))
    .solved;
}

async function doubtAboutSolving(
  built: Built,
  job: JobOptions,
): Promise<string | undefined> {
  const { shared, exercise, isSecret } = built;
  if (exercise.kind === "formula") return undefined;
  if (exercise.kind === "trace")
    return (
      (await doubtAboutViolation(built, job)) ?? doubtAboutBlame(built, job)
    );
  const mark = (handedIn: string): Promise<Marking> =>
    checker.call("mark", [shared.text, handedIn, FEW_STATES], job);
  const [error] = (await mark(exercise.model)).errors;
  if (error)
    return `The student starts with an error, and has no picture until it is mended. ${inWords(error)}`;
  const beyondReach = await doubtAboutReach(built, job);
  if (beyondReach) return beyondReach;
  if (exercise.kind === "thresholds") return doubtAboutChecks(shared.text, job);
  const own = isSecret ? await mark(shared.text) : undefined;
  return own?.goals.some(({ status }) => status === "unmet")
    ? `Your own version does not solve it: ${own.summary}.`
    : undefined;
}

/** A `prop` or a comment stays in the student's copy. */
function doubtAboutSecret({ shared, exercise }: Built): string | undefined {
  const dense = (text: string): string => text.replace(/\s/g, "");
  const solution = descriptionOf(shared.text)?.solution;
  return solution && dense(exercise.model).includes(dense(solution))
    ? "The student can read the solution in the model. Write it out here, and take its `prop` or comment out of the model."
    : undefined;
}

async function doubtAboutReach(
  { shared: { text }, exercise: { editable } }: Built,
  job: JobOptions,
): Promise<string | undefined> {
  const { checks, systems } = await reader.call("analyze", [text], job);
  for (const { name, system } of checks) {
    const parts = systems.find((one) => one.name === system)?.components;
    if ((parts ?? [system]).some((part) => editable.includes(part))) continue;
    const options = { ...FEW_STATES, only: name };
    const [result] = await checker.call("check", [text, options], job);
    if (result?.verdict === "fails" || result?.verdict === "vacuous")
      return `Nothing solves it: \`${name}\` does not hold, and no part of \`${system}\` can be changed.`;
    if (result?.caveat)
      return `Nothing solves it: \`${name}\` holds only because a run that violates it ends in a deadlock, and no part of \`${system}\` can be changed.`;
  }
  return undefined;
}

async function doubtAboutChecks(
  text: string,
  job: JobOptions,
): Promise<string | undefined> {
  for (const { name, system } of (await reader.call("analyze", [text], job))
    .checks) {
    const { reason, suggestions } = await checker.call(
      "repair",
      [text, system, { ...FEW_STATES, only: name }],
      job,
    );
    if (reason)
      return `No thresholds solve it, because of \`${name}\`: ${reason}.`;
    if (suggestions.every(({ caveats }) => caveats.includes(name)))
      return `Make sure that some thresholds solve it. At those that were tried, \`${name}\` holds only because a run that violates it ends in a deadlock, and that does not count.`;
  }
  return undefined;
}

async function doubtAboutViolation(
  { shared, exercise }: Built,
  job: JobOptions,
): Promise<string | undefined> {
  const formula = descriptionOf(shared.text)?.violates;
  if (!formula) return undefined;
  // The student's copy has no checks of its own.
  const text = `${exercise.model}\ncheck asked: ${exercise.system} |= ${formula}`;
  const [result] = await checker.call("check", [text, FEW_STATES], job);
  return result?.verdict === "holds" || result?.verdict === "vacuous"
    ? `No trace solves it: no behavior of \`${exercise.system}\` violates that formula.`
    : undefined;
}

async function doubtAboutBlame(
  { shared: { text }, exercise: { model, system = "" } }: Built,
  job: JobOptions,
): Promise<string | undefined> {
  const { violates, blames } = descriptionOf(text) ?? {};
  const names = namesIn(blames).map((name) => `\`${name}\``);
  if (names.length === 0) return undefined;
  const question = { teachers: text, model, system, violates };
  return (await findsNoTrace(question, job))
    ? `No trace solves it, of those that were tried: none ${violates ? "violates the formula and " : ""}blames just ${listed(names)}. Change the thresholds, or the components to blame.`
    : undefined;
}

function inWords({ line, message }: Diagnostic): string {
  return sentence(`on line ${line}, ${message}`);
}
