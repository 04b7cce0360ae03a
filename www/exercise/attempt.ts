// A student's work on an exercise, and the engine's marking of it.
import { computed, effect, type Signal, signal } from "@preact/signals";
import { checker, type Marking } from "../engine/engine";
import { Query } from "../engine/query";
import type { Session } from "../session/session";
import { hasField } from "../share/panels";
import type { Assignment } from "./assignment";

export class Attempt {
  /** What is in the field. */
  readonly answer: Signal<string>;
  /** What the student last asked to have marked. */
  readonly submitted = signal("");
  readonly work = new Query<{ handedIn: string; marking: Marking }>();

  /** The marking of the model as it is now, with the submitted answer. */
  readonly marking = computed((): Marking | undefined => {
    const done = this.work.value.value;
    const now = this.handIn(this.submitted.value, this.session.text.value);
    return done?.handedIn === now ? done.marking : undefined;
  });

  constructor(
    readonly assignment: Assignment,
    readonly session: Session,
    restored: string | undefined,
  ) {
    this.answer = signal(restored ?? assignment.answer);
    if (restored !== undefined) this.submit();
    // The session reads the text once the typing pauses, which is also the time to mark it.
    const read = computed(() => session.analysis.value.value?.source);
    effect(() => {
      if (read.value === undefined) return;
      const handedIn = this.handIn(this.submitted.value, read.value);
      this.work.ask("", async (job) => ({
        handedIn,
        marking: await checker.call("mark", [assignment.source, handedIn], job),
      }));
    });
  }

  submit(): void {
    this.submitted.value = this.answer.peek();
    if (this.assignment.kind === "trace")
      this.session.traces.write(this.answer.peek());
  }

  /** The text to hand in, whether or not it has been marked. */
  get file(): string {
    return this.handIn(this.answer.value, this.session.text.value);
  }

  private handIn(answer: string, model: string): string {
    if (!hasField(this.assignment.kind)) return model;
    return `#? answer: ${answer.replace(/\s+/g, " ").trim()}\n\n${model}`;
  }
}
