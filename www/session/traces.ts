// The trace that the user is looking at, and the standing of those that the model names.
import { effect, type ReadonlySignal, signal } from "@preact/signals";
import { explorer, type FollowedTrace, type Model } from "../engine/engine";
import type { JobOptions } from "../engine/lane";
import { Query } from "../engine/query";

export interface Standing {
  model: Model;
  admitted: ReadonlyMap<string, boolean>;
}

export class Traces {
  readonly text = signal("");
  readonly followed = new Query<FollowedTrace>();
  readonly standing = new Query<Standing>();

  constructor(
    model: ReadonlySignal<Model | undefined>,
    system: ReadonlySignal<string | undefined>,
  ) {
    effect(() => {
      const [source, name, word] = [
        model.value?.source,
        system.value,
        this.text.value,
      ];
      const isAsked =
        source !== undefined && name !== undefined && word.trim() !== "";
      this.followed.ask(
        name ?? "",
        isAsked
          ? (job) => explorer.call("follow", [source, name, word], job)
          : undefined,
      );
    });
    effect(() => {
      const current = model.value;
      this.standing.ask("", current && ((job) => standingOf(current, job)));
    });
  }
}

async function standingOf(model: Model, job: JobOptions): Promise<Standing> {
  const admitted = new Map<string, boolean>();
  for (const { name, system, word } of model.outline.traces) {
    const diagnosis = await explorer.call(
      "diagnose",
      [model.source, system, word],
      job,
    );
    admitted.set(name, diagnosis.admitted);
  }
  return { model, admitted };
}
