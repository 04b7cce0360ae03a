// Drawing by keyboard.
import { moved } from "../graph/layout/geometry";
import { ARROW_KEYS } from "../graph/pan-zoom";
import { arrowKey, exitsOf, snapped } from "./sheet";
import type { Studio } from "./studio";

export const KEYS =
  "← → states, ↑ ↓ transitions, Enter edit, S new state, T new transition, I initial, Delete, Shift+arrow move";
const MOVE_STEP = 20;

function leaf(studio: Studio, by: number): void {
  const states = studio.sheet?.states ?? [];
  const here = studio.picked?.state;
  const next = here
    ? states.at((states.indexOf(here) + by) % states.length)
    : states.find(({ initial }) => initial);
  if (next) studio.select({ state: next.name });
}

/** Goes round a state and the transitions that leave it. */
function choose(studio: Studio, by: number): void {
  const { sheet, picked } = studio;
  if (!sheet || !picked) {
    leaf(studio, 0);
    return;
  }
  // Equal arrows are one choice, and going from the first of them to the next would go nowhere.
  const exits = exitsOf(sheet, picked.state).map(({ arrow }) => arrow);
  const options = [
    undefined,
    ...new Map(exits.map((arrow) => [arrowKey(arrow), arrow])).values(),
  ];
  const key = picked.arrow && arrowKey(picked.arrow.arrow);
  const here = options.findIndex((arrow) => (arrow && arrowKey(arrow)) === key);
  studio.select({
    state: picked.state.name,
    arrow: options.at((here + by) % options.length),
  });
}

/** Returns whether the key means something. */
export function press(studio: Studio, event: KeyboardEvent): boolean {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const { picked, pen } = studio;
  if (event.ctrlKey || event.metaKey) {
    if (key === "z" && !event.shiftKey) pen.undo();
    else if (key === "z" || key === "y") pen.redo();
    else return false;
    return true;
  }
  const way = event.shiftKey && ARROW_KEYS[key];
  if (way) {
    if (!picked) return false;
    const { name } = picked.state;
    studio.carry(name, snapped(moved(studio.placeOf(name), way, MOVE_STEP)));
    return true;
  }
  const keys: Record<string, (() => void) | undefined> = {
    ArrowRight: () => leaf(studio, 1),
    ArrowLeft: () => leaf(studio, -1),
    ArrowDown: () => choose(studio, 1),
    ArrowUp: () => choose(studio, -1),
    Enter: () => studio.edit(),
    F2: () => studio.edit(),
    Delete: () => studio.remove(),
    Backspace: () => studio.remove(),
    Escape: picked && (() => studio.select(undefined)),
    s: () => studio.askForState(),
    t: () => studio.askForArrow(),
    i: () => studio.makeInitial(),
  };
  const act = event.altKey ? undefined : keys[key];
  act?.();
  return act !== undefined;
}

/** A move is written when its key comes up, so that holding the key makes one step. */
export function release(studio: Studio, { key }: KeyboardEvent): void {
  if (key in ARROW_KEYS) void studio.drop();
}
