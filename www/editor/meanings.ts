// What the operators and the less obvious keywords mean, in a line each.

/** A term, and what is said of it. */
export type Fact = [string, string];

const LETTERS: Record<string, string> = {
  A: "on every behavior from this state",
  E: "on some behavior from this state",
  X: "at the next step",
  F: "at some step, now or later",
  G: "at every step from now on",
  U: "the right side comes to hold, and the left holds until then",
  W: "the left side holds until the right does, or for ever",
  R: "the right side holds up to and including a step where the left does, or for ever",
};

const BOUNDED: Record<string, Fact> = {
  X: ["X[n]", "n steps from now"],
  F: ["F[a..b]", "at some step that is a to b steps from now"],
  G: ["G[a..b]", "at every step that is a to b steps from now"],
};

const KEYWORDS: Record<string, string> = {
  var: "declares a variable of this component, with its range and first value",
  when: "the transition exists only in states where this is true",
  do: "sets variables, all at once and from their old values",
  others:
    "stands by for each action of the group that composes with none on the other lines",
  count: "how many of its arguments are true",
  prop: "names a formula, for use in later ones",
};

const SYSTEM_OPTIONS: Record<string, string> = {
  best: "each state keeps only the transitions that none of its others is better than",
  halt: "a deadlock repeats the action halt for ever, so that checks see it",
};

/** A line for each letter of an operator such as `AG`. `rest` is the text after it. */
export function operatorFacts(word: string, rest: string): Fact[] {
  const hasBounds = /^\[[^\]]/.test(rest);
  return [...word].flatMap((letter, index): Fact[] => {
    const bounded = hasBounds && index === word.length - 1 && BOUNDED[letter];
    const meaning = LETTERS[letter];
    return meaning ? [bounded || [letter, meaning]] : [];
  });
}

/** `before` is the text before the word. */
export function keywordFacts(word: string, before: string): Fact[] {
  const isOption = /\bwith\s+$/.test(before);
  const meaning = (isOption ? SYSTEM_OPTIONS : KEYWORDS)[word];
  return meaning ? [[isOption ? `with ${word}` : word, meaning]] : [];
}
