// Short texts for states and transitions, which leave out what tells nothing.
import type { Drawing, DrawnTransition, Move } from "../engine/engine";
import { stateKey } from "../session/run";
import { filled } from "./diagram";
import { loopNames } from "./loops";

/** A state shows at most this many components. */
const MAX_SHOWN = 4;
const STATE_WIDTH = 16;
const MAX_STATE_LINES = 5;
const LABEL_WIDTH = 27;
const MAX_ACTION_PARTS = 6;

export interface StateLabels {
  lines: string[][];
  /** What they show, unless that is every component. */
  note?: string;
}

/** The parts of a local state that are not the same in all of `others`, or else all of them. */
function tellingParts(local: string, others: string[]): string[] {
  const parts = local.split(" ");
  const rest = others.map((other) => other.split(" "));
  const telling = parts.filter((part, index) =>
    rest.some((other) => other[index] !== part),
  );
  return telling.length > 0 ? telling : parts;
}

function cut(lines: string[], most: number): string[] {
  return lines.length > most ? [...lines.slice(0, most - 1), "…"] : lines;
}

/** The first components that tell all the states apart, or more than can be shown. */
function tellingComponents({ components, states }: Drawing): number[] {
  const all = components.map((_, index) => index);
  if (all.length <= MAX_SHOWN) return all;
  const kinds = (shown: number[]): number =>
    new Set(
      states.map(({ locals }) =>
        stateKey(shown.map((index) => locals[index] ?? "")),
      ),
    ).size;
  const shown: number[] = [];
  for (const index of all) {
    if (shown.length > MAX_SHOWN || kinds(shown) === states.length) break;
    if (kinds([...shown, index]) > kinds(shown)) shown.push(index);
  }
  return shown;
}

/** For a wide system, each state says what has changed on the way into it. */
function changeLabels({
  components,
  states,
  transitions,
}: Drawing): string[][] {
  return states.map(({ locals, initial }, index) => {
    const before = transitions.find(
      ({ from, to }) => to === index && from < index,
    )?.step.state;
    if (initial || !before) return [initial ? "start" : "…"];
    const changes = locals.flatMap((local, part) => {
      const old = before[part] ?? "";
      return local === old
        ? []
        : `${components[part]} ${cut(tellingParts(local, [old]), 3).join(" ")}`;
    });
    return changes.length > 3
      ? [...changes.slice(0, 2), `and ${changes.length - 2} more`]
      : changes;
  });
}

export function stateLabels(drawing: Drawing): StateLabels {
  const { components, states, complete } = drawing;
  const shown = tellingComponents(drawing);
  // In part of a wide system, a few nameless local states would say little about where it is.
  const isWide = !complete && components.length > 3 * MAX_SHOWN;
  if (isWide || shown.length === 0 || shown.length > MAX_SHOWN)
    return { lines: changeLabels(drawing), note: "States show what changed" };
  const linesOf = (local: string, part: number): string[] => {
    const isLong = local.length > 2 * STATE_WIDTH;
    const others = isLong ? states.map(({ locals }) => locals[part] ?? "") : [];
    return filled(tellingParts(local, others), STATE_WIDTH);
  };
  const lines = states.map(({ locals }) =>
    cut(
      shown.flatMap((part) => linesOf(locals[part] ?? "", part)),
      MAX_STATE_LINES,
    ),
  );
  if (shown.length === components.length) return { lines };
  return {
    lines,
    note: `States show ${shown.map((part) => components[part]).join(", ")}`,
  };
}

/** Of a long action, the parts of the components that it changes. */
function actionParts({ action, parts, state, target }: Move): string[] {
  const all = action.split("+");
  if (all.length <= MAX_ACTION_PARTS) return all;
  const active = parts
    .filter((_, index) => state[index] !== target[index])
    .flatMap(({ action }) => action.split("+"));
  const shown = [...new Set(active.length > 0 ? active : all)].slice(0, 2);
  return [...shown, "…"];
}

export function transitionLabel(
  transition: DrawnTransition,
  best: string,
): string[] {
  const { step, folded } = transition;
  const actions =
    folded.length > 0
      ? loopNames(transition).map((name) => name.split("+"))
      : [actionParts(step)];
  return actions.flatMap((parts) => actionLines(parts, step.preference, best));
}

function actionLines(
  parts: string[],
  preference: string,
  best: string,
): string[] {
  const pieces = parts.map((part, index) =>
    index + 1 < parts.length ? `${part}+` : part,
  );
  const lines = filled(pieces, LABEL_WIDTH, "");
  if (preference === best) return lines;
  const last = `${lines.pop()},`;
  // A digit on a line of its own would look lost.
  const width = preference.length > 4 ? LABEL_WIDTH - 5 : Infinity;
  return [...lines, ...filled([last, preference], width)];
}

export function transitionDescription({
  step,
  folded,
}: DrawnTransition): string {
  return `${cut([step.action, ...folded], 12).join(" or ")}, ${step.preference}`;
}
