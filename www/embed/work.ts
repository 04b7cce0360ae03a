// What the visitor has made of an embed. Every change is stored, and other tabs follow it.
import { computed, effect, signal, untracked } from "@preact/signals";
import type { Answer } from "../exercise/answer-file";
import type { Attempt } from "../exercise/attempt";
import type { Selection, Session } from "../session/session";
import { checksum, type Shared } from "../share/link";
import { warnBeforeLeaving } from "../ui/leaving";
import type { Place } from "./place";
import type { Draft, KeptDraft } from "./protocol";

/** What a draft is filed under, which no edit changes. */
export type Filing = Omit<KeptDraft, "text" | "answer" | "updated">;

export function filingOf(
  { placement: { slot, twin } }: Place,
  original: Shared,
  exercise: { id: string; kind: string; title: string } | undefined,
): Filing {
  return {
    id: `${exercise?.id ?? checksum(original.text)} ${twin}`.trim(),
    slot,
    name: original.name,
    kind: exercise?.kind,
    title: exercise?.title ?? original.name,
    original: original.text,
  };
}

export function draftOf(place: Place, filing: Filing): KeptDraft | undefined {
  return place.drafts.value.find(
    ({ id, original }) => id === filing.id && original === filing.original,
  );
}

export class Work {
  readonly present = computed(
    (): Answer => ({
      text: this.session.text.value,
      answer: this.attempt?.field.text.value,
    }),
  );
  /** Whether leaving the page would lose something. */
  readonly isAtRisk = computed(
    () =>
      !this.place.canKeep.value &&
      [this.start, this.stored.value, this.attempt?.saved.value].every(
        (safe) => !isSame(safe, this.present.value),
      ),
  );
  /** The latest draft made at this spot before its model or task changed, if this one has none yet. */
  readonly earlier: KeptDraft | undefined;
  /** What another visit or tab has left in storage. */
  private readonly stored = signal<Draft | undefined>(undefined);
  private last: Answer;
  private updated: number;

  constructor(
    readonly session: Session,
    readonly attempt: Attempt | undefined,
    readonly original: Shared,
    readonly place: Place,
    private readonly filing: Filing,
  ) {
    const own = draftOf(place, filing);
    this.earlier = own ? undefined : this.latestAtThisSpot();
    if (place.canKeep.value) this.stored.value = own;
    this.last = this.present.value;
    this.updated = own?.updated ?? 0;
    effect(() => this.keep(this.present.value));
    effect(() => {
      const draft = draftOf(place, filing);
      if (draft) untracked(() => this.follow(draft));
    });
    warnBeforeLeaving(this.isAtRisk);
  }

  get start(): Answer {
    return {
      text: this.original.text,
      answer: this.attempt?.assignment.answer,
    };
  }

  /** One step, which can be undone. */
  replace(work: Answer, selection: Selection = this.original): void {
    if (this.attempt) this.attempt.replace(work, selection);
    else this.session.rewrite(work.text, selection);
  }

  private keep(work: Answer): void {
    if (isSame(work, this.last)) return;
    this.last = work;
    this.updated = Math.max(Date.now(), this.updated + 1);
    this.place.keep({ ...this.filing, ...work, updated: this.updated });
  }

  /** The later of two tabs' changes wins. The earlier stays in its own tab's undo history. */
  private follow(draft: KeptDraft): void {
    if (draft.updated < this.updated || isSame(draft, this.last)) return;
    this.last = draft;
    this.updated = draft.updated;
    this.stored.value = draft;
    this.replace(draft, this.session.selection);
  }

  private latestAtThisSpot(): KeptDraft | undefined {
    const { slot, name, kind } = this.filing;
    return this.place.drafts.value
      .filter((old) => old.slot === slot && old.name === name)
      .filter((old) => old.kind === kind)
      .filter((old) => old.text !== old.original || old.answer)
      .sort((one, other) => other.updated - one.updated)[0];
  }
}

export function isSame(one: Answer | undefined, other: Answer): boolean {
  return one?.text === other.text && one.answer === other.answer;
}
