// What thresholds can do for the selected check: the engine's advice, and the search for a repair.
import { computed, effect, type ReadonlySignal } from "@preact/signals";
import {
  type Advice,
  type CheckOutline,
  checker,
  type Model,
  type Repair,
} from "../engine/engine";
import type { JobOptions } from "../engine/lane";
import { Query, waitForever } from "../engine/query";
import { sentence } from "../ui/Prose";
import type { Checks } from "./checks";
import { unasked } from "./unasked";

interface Found extends Repair {
  /** Whether it meets all that is asked of the system, and not just the selected check. */
  isForAll: boolean;
}

export interface Counsel extends Omit<Advice, "direction"> {
  /** Whether it is known that no threshold mends the check. */
  isHopeless: boolean;
}

export class Remedies {
  readonly search = new Query<Found>("briefly");

  /** The advice that came with the verdict, or what the search has found out since. */
  readonly advice = computed((): Counsel | undefined => {
    const advice = this.checks.result.value?.advice;
    if (!advice) return undefined;
    const found = this.search.value.value;
    const isSearched = found && this.search.revision.value === this.model.value;
    if (isSearched && found.reason !== undefined)
      return {
        isHopeless: true,
        blames: false,
        summary: "No threshold can mend this check.",
        detail: sentence(found.reason),
      };
    if (isSearched && advice.direction === "unexplored")
      return {
        isHopeless: false,
        blames: advice.blames,
        summary: advice.blames
          ? advice.summary
          : "Another threshold can mend this check.",
        detail: "",
      };
    return { ...advice, isHopeless: advice.direction === "nowhere" };
  });

  /** The diagnosis of the counterexample, if tightening what it blames can help. */
  readonly blame = computed(() =>
    this.advice.value?.blames ? this.checks.result.value?.diagnosis : undefined,
  );

  constructor(
    private readonly model: ReadonlySignal<Model | undefined>,
    private readonly checks: Checks,
    offersRepairs: boolean,
  ) {
    const isWanted = computed(() => {
      const direction = checks.result.value?.advice?.direction ?? "nowhere";
      return offersRepairs && direction !== "nowhere";
    });
    effect(() => {
      const [current, check] = [model.value, checks.selected.value];
      if (!current || !check || !isWanted.value) this.search.ask("", undefined);
      else if (checks.areAllIn.value)
        this.search.ask(
          check.name,
          (job) => repairOf(current, check, job),
          current,
        );
      else this.search.ask(check.name, waitForever);
    });
  }
}

async function repairOf(
  model: Model,
  { name, system }: CheckOutline,
  job: JobOptions,
): Promise<Found> {
  const repair = (only?: string): Promise<Repair> =>
    unasked((limits) =>
      checker.call("repair", [model.source, system, { only, ...limits }], job),
    );
  const whole = await repair();
  const alone = whole.reason === undefined ? undefined : await repair(name);
  return { ...(alone ?? whole), isForAll: alone === undefined };
}
