// The verdicts of a model's checks, which arrive one by one.
import {
  batch,
  computed,
  effect,
  type ReadonlySignal,
  signal,
  untracked,
} from "@preact/signals";
import {
  type CheckOutline,
  type CheckResult,
  checker,
  type Diagnostic,
  type Model,
} from "../engine/engine";
import { JobError, type JobOptions } from "../engine/lane";
import { Query } from "../engine/query";
import type { Revision } from "../engine/revision";

interface Answer {
  model: Model;
  result?: CheckResult;
  /** In place of a result: a mistake in the check that only its search could find. */
  errors?: Diagnostic[];
  milliseconds: number;
}

const QUICK_MS = 60;

export class Checks {
  readonly work = new Query<void>();
  readonly chosen = signal<string | undefined>(undefined);
  private readonly answers = signal<ReadonlyMap<string, Answer>>(new Map());

  readonly list = computed(() => this.model.value?.outline.checks ?? []);

  readonly selected = computed((): CheckOutline | undefined => {
    const list = this.list.value;
    return (
      list.find(({ name }) => name === this.chosen.value) ??
      list.find(({ expected }) => expected === "fails") ??
      list[0]
    );
  });

  /** The selected check's result. See `resultOf`. */
  readonly result = computed(() =>
    this.resultOf(this.selected.value?.name ?? ""),
  );

  /** The verdicts for the current model, once each check has one or has an error. */
  readonly results = computed(() =>
    this.model.value && this.current().length === this.list.value.length
      ? this.current().flatMap(({ result }) => result ?? [])
      : undefined,
  );

  /** Verdicts go first: the searches that follow from them wait for this. */
  readonly areAllIn = computed(() => this.results.value !== undefined);

  readonly diagnostics = computed((): Diagnostic[] =>
    this.current().flatMap(
      ({ result, errors }) => result?.warnings ?? errors ?? [],
    ),
  );

  constructor(private readonly model: ReadonlySignal<Model | undefined>) {
    effect(() => {
      const current = model.value;
      this.work.ask("", current && ((job) => this.runAll(current, job)));
    });
    // An older verdict stands in, dimmed, only for the moment that a quick check takes. Without
    // that, dragging a threshold would make the page flicker.
    effect(() => {
      const { progress, stopped, error } = this.work;
      if (progress.value || stopped.value || error.value)
        untracked(() => this.dropOlderAnswers());
    });
  }

  reset(chosen: string | undefined): void {
    this.chosen.value = chosen;
    this.answers.value = new Map();
  }

  isAnswered(name: string): boolean {
    return this.answers.value.get(name)?.model === this.model.value;
  }

  /** It may be that of an older text: show it in a `Result` of `revisionOf`. */
  resultOf(name: string): CheckResult | undefined {
    return this.answers.value.get(name)?.result;
  }

  revisionOf(name: string): Revision | undefined {
    return this.answers.value.get(name)?.model;
  }

  /** Why a check of the current model can have no verdict, such as a division by zero. */
  errorOf(name: string): Diagnostic | undefined {
    return this.isAnswered(name)
      ? this.answers.value.get(name)?.errors?.[0]
      : undefined;
  }

  /** How long the last verdict of a check took, from question to answer. */
  millisecondsOf(name: string): number | undefined {
    return this.answers.value.get(name)?.milliseconds;
  }

  /** The selected check, if it has a verdict that came at once. */
  quickOne(): string | undefined {
    const name = this.selected.value?.name ?? "";
    const isQuick =
      this.isAnswered(name) &&
      !this.errorOf(name) &&
      (this.millisecondsOf(name) ?? QUICK_MS) < QUICK_MS;
    return isQuick ? name : undefined;
  }

  private current(): Answer[] {
    return this.list.value.flatMap(({ name }) =>
      this.isAnswered(name) ? (this.answers.value.get(name) ?? []) : [],
    );
  }

  private dropOlderAnswers(): void {
    const all = this.answers.value;
    const kept = [...all].filter(([name]) => this.isAnswered(name));
    if (kept.length < all.size) this.answers.value = new Map(kept);
  }

  private async runAll(model: Model, job: JobOptions): Promise<void> {
    // The first await ends the effect that started this, so that it tracks nothing below.
    await undefined;
    const waiting = new Set(
      model.outline.checks
        .map(({ name }) => name)
        .filter((name) => !this.isAnswered(name)),
    );
    while (waiting.size > 0) {
      const selected = this.selected.value?.name ?? "";
      const [only = ""] = waiting.has(selected) ? [selected] : waiting;
      waiting.delete(only);
      const startedAt = performance.now();
      try {
        const [result] = await checker.call(
          "check",
          [model.source, { only, explain: true }],
          job,
        );
        if (result) this.record(model, result, startedAt);
      } catch (error) {
        if (!(error instanceof JobError && error.kind === "model")) throw error;
        const answer = { model, errors: error.diagnostics, milliseconds: 0 };
        this.answers.value = new Map(this.answers.value).set(only, answer);
      }
    }
  }

  /** Until the user chooses, the first failing check is selected, and it stays so once mended. */
  record(model: Model, result: CheckResult, startedAt: number): void {
    const { name, verdict } = result;
    const answer = {
      model,
      result,
      milliseconds: performance.now() - startedAt,
    };
    batch(() => {
      this.answers.value = new Map(this.answers.value).set(name, answer);
      if (verdict === "fails") this.chosen.value ??= name;
    });
  }
}
