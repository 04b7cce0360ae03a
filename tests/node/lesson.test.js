// The tutorial's models: what they warn of, and that each exercise marks as it should.
import { describe, expect, test } from "vitest";
import {
  analyze,
  check,
  compose,
  mark,
  readExercise,
} from "../../package/node.js";
import { ANSWERS } from "../browser/lesson-answers.js";
import { read } from "./support.js";

const page = read("www/lesson.html");
const boxes = [
  ...page.matchAll(
    /label="([^"]*)"[^>]*>\s*<script type="text\/sca">(.*?)<\//gs,
  ),
].map(([, label, text]) => ({ label, text, exercise: readExercise(text) }));
const exercises = boxes.filter(({ exercise }) => exercise);

const warningsOf = (text) => [
  ...new Set(
    [
      ...analyze(text).diagnostics,
      ...check(text).flatMap(({ warnings }) => warnings),
    ].map(({ message }) => message),
  ),
];

function handedIn({ model }, { bodies = {}, thresholds = {}, formula }) {
  let text = formula ? `#? answer: ${formula}\n${model}` : model;
  for (const [name, body] of Object.entries(bodies))
    text = text.replace(
      new RegExp(`(?<=component ${name} \\{)[^}]*`),
      `\n${body}\n`,
    );
  for (const [name, value] of Object.entries(thresholds))
    text = text.replace(
      new RegExp(`(?<=component ${name} \\{\\s*threshold )[^;\n]*`),
      value,
    );
  return text;
}

/** These start unfinished, and are warned of just what the student has to add. */
const UNFINISHED = {
  "Exercise 1": {
    system: "Gripper",
    warnings: [
      "no system can ever perform `pick`",
      "no system can ever perform `drop`",
      "`Gripper` does not admit the kept trace `work`",
      "`Gripper` is in a deadlock from the start, in the state `empty`",
    ],
  },
  "Exercise 2": {
    system: "Robot",
    warnings: [
      "`Robot` can never perform `out`: no action of `Gripper` composes with it",
      "`Robot` can never perform `back`: no action of `Gripper` composes with it",
      "`Robot` can never perform `pick`: no action of `Wheels` composes with it",
      "`Robot` can never perform `drop`: no action of `Wheels` composes with it",
      "`Robot` does not admit the kept trace `round`",
      "`Robot` does not admit the kept trace `dawdle`",
      "`Robot` is in a deadlock from the start, in the state `home, empty`",
    ],
  },
};

test("each of seven steps has an exercise, and each exercise has answers", () => {
  expect(boxes).toHaveLength(page.match(/<sca-playground/g).length);
  const steps = page.split('<section class="step"').slice(1);
  expect(steps).toHaveLength(7);
  for (const [index, step] of steps.entries())
    expect(step).toContain(`label="Exercise ${index + 1}`);
  expect(exercises.map(({ label }) => label)).toEqual(Object.keys(ANSWERS));
});

test.each(boxes)("$label warns of nothing false", ({ label, text }) => {
  const { system, warnings = [] } = UNFINISHED[label] ?? {};
  expect(warningsOf(text)).toEqual(warnings);
  // A system without any transition makes all of those true.
  if (system)
    expect(
      compose(text, system, { ignoreThreshold: true }).transitionCount,
    ).toBe(0);
});

describe.each(exercises)("$label", ({ label, text, exercise }) => {
  const { wrong, right, unmet, says, lazy } = ANSWERS[label];

  test("is not solved as it starts", () => {
    expect(mark(text, exercise.model).solved).toBe(false);
  });

  test("tells what is wrong with a wrong answer", () => {
    const { solved, summary, errors } = mark(text, handedIn(exercise, wrong));
    expect([solved, errors]).toEqual([false, []]);
    if (says) expect(summary).toContain(says);
    else expect(summary.match(/(?<=`)\w+(?=`)/g)).toEqual(unmet);
  });

  test.each(lazy)("is not solved by lazy answer %#", (answer) => {
    const { goals, errors } = mark(text, handedIn(exercise, answer));
    expect(errors).toEqual([]);
    expect(goals.map(({ status }) => status)).toContain("unmet");
  });

  test("is solved by a right one, with every goal and no warning", () => {
    const answer = handedIn(exercise, right);
    const { solved, goals, changesLocked } = mark(text, answer);
    expect([solved, changesLocked]).toEqual([true, false]);
    expect(goals.filter(({ status }) => status !== "met")).toEqual([]);
    expect(warningsOf(answer)).toEqual([]);
  });
});
