// Looks for the answer in the comments that the student gets.
import { checker, type Exercise, reader } from "../engine/engine";
import { JobError, type JobOptions } from "../engine/lane";
import { FEW_STATES } from "../session/unasked";
import { shortened } from "../ui/Prose";
import { edited } from "./edited";
import type { Shared } from "./link";
import { hasField } from "./panels";

const COMMENT = /(?:#|\/\/)(.*)/g;
/** A comment, with those on the lines right below it. */
const PARAGRAPH = /(?:#|\/\/).*(?:\n[ \t]*(?:#|\/\/).*)*/g;
const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;
const OPERATOR = /^([GFXUWRAE]+|w|true|false|halt|captures|composable)$/;
const TRANSITION = /[\p{L}\p{N}_\]]\s*->\s*\S+\s*:/u;
const TELLING = /\b(solution|answer|spoiler|the fix)s?\s*(:|=|is\b)/i;
const MAX_TRIED = 40;

interface Trial {
  /** With the teacher's text. */
  shared: Shared;
  exercise: Exercise;
}

export async function giveawayIn(
  trial: Trial,
  job: JobOptions,
): Promise<string | undefined> {
  const { kind, model } = trial.exercise;
  const comments = (model.match(PARAGRAPH) ?? [])
    .map((paragraph) => paragraph.replace(/^\s*#@.*/gm, ""))
    .map((paragraph) => paragraph.replace(COMMENT, "$1").trim());
  const quoted = (comment: string): string =>
    `“${shortened(comment.replace(/\s+/g, " "), 60)}”`;
  const guesses = comments.flatMap((comment) =>
    (hasField(kind) ? answersIn : thresholdsIn)(comment, trial).map(
      (guess) => ({ comment, guess }),
    ),
  );
  for (const { comment, guess } of guesses.slice(0, MAX_TRIED))
    if (await solves(guess, trial, job))
      return `The student can read the solution in the model: the comment ${quoted(comment)} gives the answer away. Take it out.`;
  const suspect = comments.find(
    (comment) =>
      TELLING.test(comment) ||
      (kind === "component" && TRANSITION.test(comment)),
  );
  return (
    suspect &&
    `The student gets the comment ${quoted(suspect)}, which may give the answer away.`
  );
}

/** A formula or a trace, or else thresholds. */
type Guess = string | Record<string, string>;

/** The stretches of a comment that use only the model's own words, if they are more than a mention. */
function answersIn(comment: string, { exercise }: Trial): Guess[] {
  const known = new Set(exercise.model.replace(COMMENT, "").match(WORD));
  const pieces = comment
    .replace(WORD, (word) =>
      known.has(word) || OPERATOR.test(word) ? word : "\0",
    )
    .split(/\0|\|=|[:;`"“”?]|\.(?!\S)/)
    .flatMap((piece) => [piece, ...piece.split(/\n|\s=\s/)])
    .map((piece) => piece.replace(/^[\s,=]+|[\s,]+$/g, "").replace(/\s+/g, " "))
    .filter((piece) => /\p{L}/u.test(piece) && /[ ,!(]/.test(piece));
  return [...new Set(pieces)];
}

/** Each number of a comment about thresholds, for each component that it can be meant for. */
function thresholdsIn(comment: string, { exercise }: Trial): Guess[] {
  const named = exercise.editable.filter((name) => comment.includes(name));
  if (named.length === 0 && !/threshold/i.test(comment)) return [];
  const numbers = new Set(comment.match(/(?<![\w.[])\d+(\.\d+)?/g));
  return (named.length > 0 ? named : exercise.editable).flatMap((name) =>
    [...numbers].map((number) => ({ [name]: number })),
  );
}

async function solves(
  guess: Guess,
  { shared, exercise: { model } }: Trial,
  job: JobOptions,
): Promise<boolean> {
  try {
    const file =
      typeof guess === "string"
        ? `#? answer: ${guess}`
        : edited(
            model,
            await reader.call(
              "thresholdEdits",
              [model, { thresholds: guess }],
              job,
            ),
          );
    const marking = await checker.call(
      "mark",
      [shared.text, file, FEW_STATES],
      job,
    );
    return marking.solved;
  } catch (error) {
    // A number need not be a threshold of this semiring.
    if (error instanceof JobError && error.kind !== "crash") return false;
    throw error;
  }
}
