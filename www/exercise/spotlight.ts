// Which goal's evidence the panels below an exercise show.
import { batch, effect, untracked } from "@preact/signals";
import type { CheckOutline, Marking, TraceOutline } from "../engine/engine";
import type { Part } from "../workspace/Workspace";
import type { Attempt } from "./attempt";
import { watchSliders } from "./held";

type Subject = CheckOutline | Pick<TraceOutline, "system" | "word">;

export class Spotlight {
  readonly isSliderHeld = watchSliders();

  constructor(
    private readonly attempt: Attempt,
    private readonly parts: readonly Part[],
  ) {
    const { marking, session } = attempt;
    effect(() => {
      // Another goal may be about another system, whose sliders would replace the one in hand.
      const isReady = session.isCurrent.value && !this.isSliderHeld.value;
      const current = marking.value;
      if (isReady && current) untracked(() => this.followFailure(current));
    });
  }

  /** Whether the verdicts say why this goal is not met. */
  isExplained(goal: number): boolean {
    const subject = this.subjectOf(goal);
    return !!subject && "formula" in subject && this.parts.includes("checks");
  }

  canShow(goal: number): boolean {
    const subject = this.subjectOf(goal);
    if (!subject) return false;
    const has = (...places: Part[]): boolean =>
      places.some((place) => this.parts.includes(place));
    return "formula" in subject
      ? has("checks", "graph", "counterexample", "thresholds")
      : has("trace", "graph", "counterexample");
  }

  isShown(goal: number): boolean {
    const { panel, checks, traces, system } = this.attempt.session;
    const subject = this.subjectOf(goal);
    if (!subject) return false;
    return "formula" in subject
      ? panel.value !== "trace" && checks.selected.value?.name === subject.name
      : panel.value === "trace" &&
          traces.text.value === subject.word &&
          system.value === subject.system;
  }

  show(goal: number): void {
    const { session } = this.attempt;
    const subject = this.subjectOf(goal);
    if (!subject) return;
    batch(() => {
      if ("formula" in subject) return session.selectCheck(subject.name);
      session.selectSystem(subject.system);
      session.traces.write(subject.word);
      session.selectPanel("trace");
    });
  }

  /** The engine lists a goal for each check, and then one for each trace. A trace exercise's are all about the answer. */
  private subjectOf(goal: number): Subject | undefined {
    const { assignment, session, submitted } = this.attempt;
    const { kind, system } = assignment;
    if (kind === "trace" && system) return { system, word: submitted.value };
    const outline = session.model.value?.outline;
    if (!outline || kind === "formula") return undefined;
    return [...outline.checks, ...outline.traces][goal];
  }

  private followFailure({ goals }: Marking): void {
    const failing = goals.flatMap(({ status }, goal) =>
      status === "unmet" && this.canShow(goal) ? [goal] : [],
    );
    const [first] = failing;
    if (first === undefined || this.isExploring) return;
    if (!failing.some((goal) => this.isShown(goal))) this.show(first);
  }

  /** A student who simulates, sweeps or follows a trace of their own is left to it. */
  private get isExploring(): boolean {
    const { panel, traces, model } = this.attempt.session;
    // There, a marking comes only when the student asks for it.
    if (this.attempt.assignment.kind === "trace") return false;
    if (panel.value !== "trace") return panel.value !== "check";
    const named = model.value?.outline.traces.map(({ word }) => word) ?? [];
    return !["", ...named].includes(traces.text.value);
  }
}
