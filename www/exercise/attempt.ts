// A student's work on an exercise, and the engine's marking of it.
import { batch, computed, effect, signal } from "@preact/signals";
import { checker, type Marking } from "../engine/engine";
import { Query } from "../engine/query";
import type { Revision } from "../engine/revision";
import type { Selection, Session } from "../session/session";
import { decoded } from "../session/traces";
import type { Shared } from "../share/link";
import { hasField } from "../share/panels";
import { sentence } from "../ui/Prose";
import {
  type Answer,
  handedIn,
  oneLine,
  readAnswer,
  saveAnswer,
} from "./answer-file";
import type { Assignment } from "./assignment";
import { Field } from "./field";
import { fitted } from "./fit";

/** Why an answer was not opened. */
interface Refusal {
  message: string;
  /** One that may fit, although it was given to another exercise. */
  foreign?: Answer;
}

export class Attempt {
  readonly field: Field;
  /** What the student last asked to have marked. */
  readonly submitted = signal("");
  readonly work = new Query<Marking>();
  /** The answer that was last saved as a file. */
  readonly saved = signal<Answer | undefined>(undefined);
  readonly refusal = signal<Refusal | undefined>(undefined);

  /** The marking of the model and the field as they are now. Nothing else may be shown as met. */
  readonly marking = computed(() =>
    this.work.freshness === "current" ? this.work.value.value : undefined,
  );

  constructor(
    readonly assignment: Assignment,
    readonly session: Session,
    readonly isReadOnly: boolean,
    restored: string | undefined,
  ) {
    this.field = new Field(restored ?? assignment.answer);
    if (restored !== undefined || isReadOnly) this.submit();
    // The session reads the text once the typing pauses, which is also the time to mark it.
    const read = computed(() => session.analysis.value.value?.source);
    effect(() => {
      const [text, answer] = [read.value, this.submitted.value];
      if (text === undefined) return;
      const file = handedIn(assignment, { text, answer });
      this.work.ask(
        "",
        (job) => checker.call("mark", [assignment.source, file], job),
        this.revisionOf(text, answer),
      );
    });
  }

  /** Whether the field holds what was last submitted. */
  get isSubmitted(): boolean {
    return oneLine(this.field.text.value) === this.submitted.value;
  }

  get isBlank(): boolean {
    return hasField(this.assignment.kind) && !this.field.text.value.trim();
  }

  /** The field's answer as a part of the model, for the playground. */
  get asModel(): Partial<Shared> {
    const { kind, system, model } = this.assignment;
    const answer = oneLine(this.field.text.value);
    if (!hasField(kind) || !answer) return {};
    const before = `${model.trimEnd()}\n\n`;
    return kind === "formula"
      ? {
          text: `${before}check my_answer: ${system} |= ${answer}\n`,
          check: "my_answer",
        }
      : {
          text: `${before}trace my_answer: ${system} = ${answer}\n`,
          panel: "trace",
          trace: { text: answer },
        };
  }

  submit(): void {
    this.submitted.value = oneLine(this.field.text.peek());
    if (this.assignment.kind === "trace")
      this.session.traces.write(this.submitted.peek());
  }

  /** One step, which can be undone. */
  replace({ text, answer = "" }: Answer, selection: Selection): void {
    batch(() => {
      this.refusal.value = undefined;
      this.session.rewrite(text, selection);
      this.field.replace(answer);
      this.submit();
    });
  }

  save(): void {
    const present = {
      text: this.session.text.value,
      answer: this.field.text.value,
    };
    saveAnswer(this.assignment, present);
    this.saved.value = present;
  }

  async open(file: File): Promise<void> {
    try {
      const answer = readAnswer((await decoded(file)).text);
      const { exercise } = answer;
      if (exercise && exercise.id !== this.assignment.id)
        this.refusal.value = {
          message: `That file answers another exercise or version, “${exercise.title}”.`,
          foreign: answer,
        };
      else await this.take(answer);
    } catch (error) {
      this.refuse(error);
    }
  }

  /** Takes as much of an answer from elsewhere as the student may change. */
  async take(answer: Answer): Promise<void> {
    try {
      const { system, check } = this.session.selection;
      this.replace(await fitted(this.assignment, answer), { system, check });
    } catch (error) {
      this.refuse(error);
    }
  }

  private refuse(error: unknown): void {
    const reason = error instanceof Error ? error.message : String(error);
    // The engine may have read another text than the student's own.
    const unplaced = reason.replace(/^line \d+, column \d+: /, "");
    this.refusal.value = {
      message: sentence(`that answer does not fit this exercise: ${unplaced}`),
    };
  }

  /** A marking is outdated by a change of the field too. */
  private revisionOf(source: string, answer: string): Revision {
    const model = this.session.revisionOf(source);
    const { text } = this.field;
    return {
      source,
      get freshness() {
        return oneLine(text.value) === answer ? model.freshness : "outdated";
      },
    };
  }
}
