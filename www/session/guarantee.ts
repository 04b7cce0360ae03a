// Who guarantees the selected check, when it holds.
import { computed, effect, type ReadonlySignal } from "@preact/signals";
import { checker, type Lifting, type Model } from "../engine/engine";
import { Query, waitForever } from "../engine/query";
import type { Checks } from "./checks";
import { unasked } from "./unasked";

export class Guarantee {
  readonly search = new Query<Lifting>("briefly");
  readonly lifting = this.search.value;

  constructor(model: ReadonlySignal<Model | undefined>, checks: Checks) {
    const isWanted = computed(
      () =>
        checks.result.value?.verdict === "holds" &&
        !checks.selected.value?.isBranching,
    );
    effect(() => {
      const [current, name] = [model.value, checks.selected.value?.name];
      if (!current || name === undefined || !isWanted.value)
        this.search.ask("", undefined);
      else if (!checks.areAllIn.value) this.search.ask(name, waitForever);
      else
        this.search.ask(
          name,
          (job) =>
            unasked((limits) =>
              checker.call("lift", [current.source, name, limits], job),
            ),
          current,
        );
    });
  }
}
