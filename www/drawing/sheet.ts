// A component to draw on, with a place for each state, and what can be selected in it.
import type {
  Arrow,
  EditableArrow,
  EditableComponent,
  EditableState,
  Location,
} from "../engine/engine";
import { type Diagram, marks, mergeParallel } from "../graph/diagram";
import { distance, type Point } from "../graph/layout/geometry";
import { clauses, wrapped } from "../graph/written-diagram";

export interface Sheet extends EditableComponent {
  component: string;
  /** The text that it shows. */
  source: string;
  places: Map<string, Point>;
}

/** A state, or one of the transitions that leave it. By name, so that it outlasts an edit. */
export interface Pick {
  state: string;
  arrow?: Arrow | undefined;
}

/** What a pick comes to in a sheet. */
export interface Picked {
  state: EditableState;
  arrow: EditableArrow | undefined;
}

const NARROW = 26;
const WIDE = 64;
const GRID = 10;
const SPACING = { x: 170, y: 110 };
/** To the right first, as one reads. */
const WAYS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
] as const;

/** A `loop` is on each state that is part of the automaton. */
export function exitsOf(
  { arrows }: EditableComponent,
  { name, loose }: EditableState,
): EditableArrow[] {
  return arrows.filter(({ arrow: { ends } }) =>
    ends ? ends[0] === name : !loose,
  );
}

/** White space is no part of it, since the engine tidies what is typed. */
export function arrowKey({
  ends,
  action,
  preference,
  guard,
  updates,
}: Arrow): string {
  return JSON.stringify([ends, action, preference, guard, updates]).replace(
    /\s/g,
    "",
  );
}

export function find(sheet: Sheet, pick: Pick | undefined): Picked | undefined {
  const state = sheet.states.find(({ name }) => name === pick?.state);
  if (!state) return undefined;
  const key = pick?.arrow && arrowKey(pick.arrow);
  const equal = exitsOf(sheet, state).filter(
    ({ arrow }) => arrowKey(arrow) === key,
  );
  const arrow = equal.find(({ generated }) => !generated) ?? equal[0];
  return key && !arrow ? undefined : { state, arrow };
}

/** The line that makes it, if it cannot be edited by itself. */
export function generatorOf(
  sheet: Sheet,
  { state, arrow }: Picked,
): Location | undefined {
  if (arrow) return arrow.generated ? arrow.location : undefined;
  return sheet.generator ?? state.generator;
}

function clausesOf({
  ends,
  action,
  preference,
  guard,
  updates,
}: Arrow): string[] {
  return clauses({
    actions: ends ? action : `loop ${action}`,
    preference: preference || undefined,
    guard: guard || undefined,
    updates: updates || undefined,
  });
}

export function describe(component: string, { state, arrow }: Picked): string {
  if (!arrow) {
    const notes = marks({
      initial: state.initial,
      "not connected yet": state.loose,
    });
    return [`\`${state.name || component}\``, ...notes].join(", ");
  }
  const [text, { ends }] = [clausesOf(arrow.arrow).join(" "), arrow.arrow];
  return ends
    ? `\`${ends[0]} → ${ends[1]}: ${text}\``
    : `On every state: \`${text}\``;
}

export function sheetDiagram(
  sheet: EditableComponent & { component: string },
  picked?: Picked,
  onPick?: (pick: Pick) => void,
): Diagram {
  const { states, component } = sheet;
  const nodes = states.map((state) => ({
    id: state.name,
    lines: [state.name || component],
    initial: state.initial,
    description: describe(component, { state, arrow: undefined }).replaceAll(
      "`",
      "",
    ),
    marks: marks({ loose: state.loose }),
  }));
  const transitions = states.flatMap((state, from) =>
    exitsOf(sheet, state).map((exit) => {
      const { arrow, generated } = exit;
      const target = arrow.ends?.[1] ?? state.name;
      const label = {
        lines: wrapped(clausesOf(arrow), states.length === 1 ? WIDE : NARROW),
        description: clausesOf(arrow).join(" "),
        marks: marks({
          generated,
          picked: picked?.state === state && picked.arrow === exit,
        }),
        onClick: onPick && (() => onPick({ state: state.name, arrow })),
      };
      return {
        from,
        to: states.findIndex(({ name }) => name === target),
        label,
      };
    }),
  );
  return { kind: "written", nodes, edges: mergeParallel(transitions) };
}

/** On a fine grid, so that rows and columns come out straight. */
export function snapped({ x, y }: Point): Point {
  return { x: GRID * Math.round(x / GRID), y: GRID * Math.round(y / GRID) };
}

/** The nearest place around a state that no other is close to. */
export function freePlace({ places }: Sheet, near: string | undefined): Point {
  const taken = [...places.values()];
  const { x, y } = places.get(near ?? "") ?? taken.at(-1) ?? { x: 0, y: 0 };
  for (let ring = 1; ; ring += 1)
    for (const [right, down] of WAYS) {
      const place = {
        x: x + ring * right * SPACING.x,
        y: y + ring * down * SPACING.y,
      };
      if (taken.every((other) => distance(other, place) >= SPACING.y))
        return place;
    }
}

export function freeName({ states }: Sheet): string {
  let number = states.length;
  while (states.some(({ name }) => name === `s${number}`)) number += 1;
  return `s${number}`;
}
