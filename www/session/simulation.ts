// Stepping through a system by hand.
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
  type Model,
  type Move,
} from "../engine/engine";
import type { JobOptions } from "../engine/lane";
import { Query } from "../engine/query";
import { moveKey, runOf, stateKey } from "./run";
import type { Panel } from "./session";

export const MAX_STEPS = 300;

interface Position {
  model: Model;
  system: string;
  history: Move[];
  choices: Choices;
}

export class Simulation {
  readonly unavailable = signal<string[]>([]);
  readonly position = new Query<Position>();
  private readonly wanted = signal<Move[]>([]);

  readonly run = computed(() => {
    const position = this.position.value.value;
    if (!position) return undefined;
    const { history: steps, choices } = position;
    const start = steps[0]?.state ?? choices.state;
    return runOf(
      { components: choices.components, start, steps, decisive: [] },
      steps.length,
    );
  });

  constructor(
    model: ReadonlySignal<Model | undefined>,
    system: ReadonlySignal<string | undefined>,
    panel: ReadonlySignal<Panel>,
  ) {
    effect(() => {
      const [current, name, wanted] = [
        model.value,
        system.value,
        this.wanted.value,
      ];
      const marked = this.unavailable.value;
      const isOpen =
        current && name !== undefined && panel.value === "simulator";
      this.position.ask(
        name ?? "",
        isOpen
          ? (job) => this.reach(current, name, wanted, marked, job)
          : undefined,
      );
    });
  }

  take(step: Move): void {
    const position = this.position.value.value;
    // A second click may come before the choices of the state that the first one led to.
    if (
      !position ||
      this.position.pending.value ||
      position.history.length >= MAX_STEPS
    )
      return;
    this.wanted.value = [...position.history, step];
  }

  /** Takes one of the preferred steps. Returns whether there was one. */
  takePreferred(): boolean {
    const position = this.position.value.value;
    const preferred =
      position?.choices.choices.filter((choice) => choice.preferred) ?? [];
    const choice = preferred[Math.floor(Math.random() * preferred.length)];
    if (choice) this.take(choice.step);
    return choice !== undefined && (position?.history.length ?? 0) < MAX_STEPS;
  }

  goBackTo(length: number): void {
    this.wanted.value =
      this.position.value.value?.history.slice(0, length) ?? [];
  }

  toggleUnavailable(action: string): void {
    const others = this.unavailable.value.filter((other) => other !== action);
    this.unavailable.value =
      others.length < this.unavailable.value.length
        ? others
        : [...others, action];
  }

  reset(): void {
    batch(() => {
      this.wanted.value = [];
      this.unavailable.value = [];
    });
  }

  private async reach(
    model: Model,
    system: string,
    wanted: Move[],
    marked: string[],
    job: JobOptions,
  ): Promise<Position> {
    const unavailable = marked.filter((action) =>
      model.outline.actions.some(({ name }) => name === action),
    );
    const choicesAfter = (history: Move[]): Promise<Choices> =>
      explorer.call(
        "simulate",
        [
          model.source,
          system,
          { state: history.at(-1)?.target ?? [], unavailable },
        ],
        job,
      );
    const last = this.position.value.peek();
    if (last?.model === model && last.system === system) {
      const isKnown = (step: Move, index: number): boolean =>
        step === last.history[index] ||
        last.choices.choices.some((choice) => choice.step === step);
      if (wanted.every(isKnown))
        return {
          model,
          system,
          history: wanted,
          choices: await choicesAfter(wanted),
        };
    }
    // After an edit, the history is kept as far as the new model can still follow it.
    const history: Move[] = [];
    let choices = await choicesAfter(history);
    for (const step of wanted) {
      const same = choices.choices.find(
        (choice) => moveKey(choice.step) === moveKey(step),
      );
      if (!same) break;
      history.push(same.step);
      choices = await choicesAfter(history);
    }
    return { model, system, history, choices };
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
