// The part of a drawing around a run, for when all of it cannot be read.
import type { Drawing, DrawnTransition, Move } from "../engine/engine";
import { moveKey, type Run, stateKey } from "../session/run";

/** How much an excerpt shows: steps of the run, and states if those steps have fewer. */
export interface Extent {
  steps: number;
  states: number;
}

/** The most steps of a run that are drawn at once. Each extent's steps divide it. */
export const WINDOW = 12;

/** More labels on one edge would crowd out the states. Expanding the state shows the rest. */
const MAX_PARALLEL = 6;

export const EXTENTS: Extent[] = [
  { steps: WINDOW, states: 8 },
  { steps: WINDOW, states: 5 },
  { steps: 6, states: 4 },
  { steps: 3, states: 3 },
  { steps: 1, states: 2 },
];

/** The steps around a run's position. They change in whole pages, so that stepping rarely redraws. */
export function pageOf({ position, steps }: Run, length: number): Move[] {
  const first =
    Math.floor(Math.min(position, steps.length - 1) / length) * length;
  return steps.slice(Math.max(0, first), first + length);
}

export function statesOn(steps: Move[]): string[][] {
  return steps.flatMap(({ state, target }, index) =>
    index === 0 ? [state, target] : [target],
  );
}

/** Whether a step is this transition, or one of the loops that it stands for. */
export function isTakenBy(
  { step, folded }: DrawnTransition,
  move: Move,
): boolean {
  const isNamed = move.action === step.action || folded.includes(move.action);
  return isNamed && moveKey({ ...move, action: step.action }) === moveKey(step);
}

/** A state with very many transitions is drawn with a few, which may not include the run's. */
export function withSteps(
  { states, transitions }: Drawing,
  steps: Move[],
): DrawnTransition[] {
  const keys = states.map(({ locals }) => stateKey(locals));
  const all = [...transitions];
  for (const step of steps) {
    const [from, to] = [
      keys.indexOf(stateKey(step.state)),
      keys.indexOf(stateKey(step.target)),
    ];
    if (from >= 0 && to >= 0 && !all.some((known) => isTakenBy(known, step)))
      all.push({ from, to, step, folded: [], isOthers: false });
  }
  return all;
}

/** Without the transitions that the threshold does not allow, and the states that only they reach. */
export function allowedPart(drawing: Drawing): Drawing {
  const states = drawing.states.filter(({ cutOff }) => !cutOff);
  const positions = drawing.states.map((state) => states.indexOf(state));
  const transitions = drawing.transitions
    .map((known) => ({
      ...known,
      from: positions[known.from] ?? -1,
      to: positions[known.to] ?? -1,
    }))
    .filter(({ from, to, step }) => step.allowed && from >= 0 && to >= 0);
  return { ...drawing, states, transitions };
}

function parallelCount(
  all: Set<DrawnTransition>,
  { from, to }: DrawnTransition,
): number {
  return [...all].filter((other) => other.from === from && other.to === to)
    .length;
}

export function excerpt(
  drawing: Drawing,
  run: Run | undefined,
  extent: Extent,
  expanded: string[][],
): Drawing {
  const steps = run ? pageOf(run, extent.steps) : [];
  const transitions = withSteps(drawing, steps);
  const keys = drawing.states.map(({ locals }) => stateKey(locals));
  const positions = (states: string[][]): number[] =>
    states
      .map((state) => keys.indexOf(stateKey(state)))
      .filter((index) => index >= 0);

  const kept = new Set(positions(statesOn(steps)));
  if (kept.size === 0) kept.add(0);
  const shown = new Set(
    transitions.filter((known) => steps.some((step) => isTakenBy(known, step))),
  );
  // Beside a run, each other state has only the transition that leads to it.
  for (const source of kept)
    for (const known of transitions)
      if (
        known.from === source &&
        !kept.has(known.to) &&
        kept.size < extent.states
      ) {
        kept.add(known.to);
        shown.add(known);
      }
  if (steps.length === 0)
    for (const known of transitions)
      if (
        kept.has(known.from) &&
        kept.has(known.to) &&
        parallelCount(shown, known) < MAX_PARALLEL
      )
        shown.add(known);
  for (const source of positions(expanded))
    for (const known of transitions)
      if (known.from === source && kept.has(source)) {
        kept.add(known.to);
        shown.add(known);
      }

  const order = [...kept];
  return {
    ...drawing,
    complete: false,
    states: order.flatMap((index) => {
      const state = drawing.states[index];
      const hasMore = transitions.some(
        (known) => known.from === index && !shown.has(known),
      );
      return state ? { ...state, expandable: state.expandable || hasMore } : [];
    }),
    transitions: [...shown].map((known) => ({
      ...known,
      from: order.indexOf(known.from),
      to: order.indexOf(known.to),
    })),
  };
}
