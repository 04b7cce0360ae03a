// Stepping through a system, by hand or as an agent with a goal.
import {
  batch,
  computed,
  effect,
  type ReadonlySignal,
  signal,
} from "@preact/signals";
import {
  type Choices,
  explorer,
  type Journey,
  type Model,
  type Move,
  type Situation,
} from "../engine/engine";
import { JobError, type JobOptions } from "../engine/lane";
import { Query } from "../engine/query";
import type { Panel } from "./panel";
import { moveKey, runOf, type Step, stateKey } from "./run";
import type { SimulationSelection } from "./selection";

export const MAX_STEPS = 300;

/** Some steps, and the system that is known to have them. */
interface Trip {
  model: Model;
  system: string;
  history: Move[];
}

/** A trip, or the steps of a link, which are yet to be found in the model. */
type Wanted = Trip | { model?: undefined; history: Step[] };

export interface Position extends Trip {
  choices: Choices;
  /** With a goal, how the agent stands, or else why there can be no such agent. */
  journey?: Journey;
  refusal?: string;
}

export class Simulation {
  readonly unavailable = signal<string[]>([]);
  /** The text of a formula, or nothing. */
  readonly goal = signal("");
  readonly position = new Query<Position>();
  private readonly wanted = signal<Wanted | undefined>(undefined);

  /** The steps so far, and then the agent's plan. */
  readonly run = computed(() => {
    const position = this.position.value.value;
    if (!position) return undefined;
    const { system, history, choices, journey } = position;
    const { plan = [], loopStart } = journey ?? {};
    return runOf(
      {
        system,
        components: choices.components,
        start: history[0]?.state ?? choices.state,
        steps: [...history, ...plan],
        loopStart:
          loopStart === undefined ? undefined : history.length + loopStart,
        isPlanned: plan.length > 0,
        decisive: [],
      },
      history.length,
    );
  });

  constructor(
    model: ReadonlySignal<Model | undefined>,
    system: ReadonlySignal<string | undefined>,
    panel: ReadonlySignal<Panel>,
  ) {
    effect(() => {
      const [current, name] = [model.value, system.value];
      const [wanted, goal] = [this.wanted.value, this.goal.value];
      const unavailable = this.unavailable.value.filter((action) =>
        current?.outline.actions.some(({ name }) => name === action),
      );
      const isOpen =
        current && name !== undefined && panel.value === "simulator";
      this.position.ask(
        name ?? "",
        isOpen
          ? async (job) => {
              const position = await reach(
                current,
                name,
                wanted,
                { unavailable, listsRefused: goal !== "" },
                job,
              );
              return goal ? guided(position, goal, unavailable, job) : position;
            }
          : undefined,
        current,
      );
    });
  }

  take(step: Move): void {
    const history = this.position.value.value?.history ?? [];
    // A second click may come before the choices of the state that the first one led to.
    if (!this.position.pending.value) this.follow([...history, step]);
  }

  /** Takes the agent's step, or with no goal one of the preferred ones. Returns whether to go on. */
  advance(): boolean {
    const position = this.position.value.value;
    if (!position) return false;
    const preferred = position.choices.choices.filter(
      (choice) => choice.preferred,
    );
    const step = position.journey
      ? position.journey.plan[0]
      : preferred[Math.floor(Math.random() * preferred.length)]?.step;
    if (step) this.take(step);
    const { length } = position.history;
    const meetsGoal = position.journey?.metAfter === length + 1;
    return step !== undefined && length < MAX_STEPS && !meetsGoal;
  }

  /** Goes back through the steps so far, or on along the plan. */
  goTo(length: number): void {
    this.follow(this.run.value?.steps.slice(0, length) ?? []);
  }

  toggleUnavailable(action: string): void {
    const others = this.unavailable.value.filter((other) => other !== action);
    this.unavailable.value =
      others.length < this.unavailable.value.length
        ? others
        : [...others, action];
  }

  reset(selection: SimulationSelection | undefined): void {
    batch(() => {
      this.wanted.value = selection && {
        history: selection.steps.slice(0, MAX_STEPS),
      };
      this.unavailable.value = selection?.unavailable ?? [];
      this.goal.value = selection?.goal ?? "";
    });
  }

  get selection(): SimulationSelection {
    const history = this.position.value.value?.history ?? [];
    return {
      steps: history.map(({ state, action, preference, target, allowed }) => ({
        state,
        action,
        preference,
        target,
        allowed,
      })),
      unavailable: this.unavailable.value,
      goal: this.goal.value,
    };
  }

  private follow(steps: Move[]): void {
    const position = this.position.value.value;
    if (!position) return;
    const { model, system } = position;
    this.wanted.value = { model, system, history: steps.slice(0, MAX_STEPS) };
  }
}

async function reach(
  model: Model,
  system: string,
  wanted: Wanted | undefined,
  situation: Situation,
  job: JobOptions,
): Promise<Position> {
  const choicesAfter = (history: Move[], asked = situation): Promise<Choices> =>
    explorer.call(
      "simulate",
      [model.source, system, { ...asked, state: history.at(-1)?.target ?? [] }],
      job,
    );
  if (wanted?.model === model && wanted.system === system)
    return { ...wanted, choices: await choicesAfter(wanted.history) };
  // After an edit, the history is kept as far as the new model can still follow it.
  const history: Move[] = [];
  for (const step of wanted?.history ?? []) {
    // An action that is unavailable by now may have been taken earlier.
    const choices = await choicesAfter(history, {
      listsRefused: !step.allowed,
    });
    const same = [
      ...choices.choices.map((choice) => choice.step),
      ...(step.allowed ? [] : choices.refused),
    ].find((other) => moveKey(other) === moveKey(step));
    if (!same) break;
    history.push(same);
  }
  return { model, system, history, choices: await choicesAfter(history) };
}

/** A goal that is refused leaves the simulator to the user. */
async function guided(
  position: Position,
  goal: string,
  unavailable: string[],
  job: JobOptions,
): Promise<Position> {
  const { model, system, history } = position;
  const steps = history.map(({ action, target }) => ({ action, target }));
  try {
    const journey = await explorer.call(
      "journey",
      [
        { source: model.source, system, goal },
        { steps, unavailable },
      ],
      job,
    );
    return { ...position, journey };
  } catch (error) {
    if (!(error instanceof JobError)) throw error;
    return { ...position, refusal: error.message };
  }
}

/** The latest earlier step that started where the history ends, so that the rest can repeat. */
export function loopStartOf(history: Move[]): number | undefined {
  const end = stateKey(history.at(-1)?.target ?? []);
  const start = history.findLastIndex(({ state }) => stateKey(state) === end);
  return start < 0 ? undefined : start;
}

export function wordOf(history: Move[], loopStart = history.length): string {
  const actions = history.map(({ action }) => action);
  const cycle = actions.splice(loopStart);
  return [
    ...actions,
    ...(cycle.length > 0 ? [`(${cycle.join(", ")})^w`] : []),
  ].join(", ");
}
