// The user's models, one record each, so that no save can touch another model.
import { computed, signal } from "@preact/signals";
import {
  type Entry,
  type NamedText,
  parseRecord,
  randomId,
  type Unreadable,
  VERSION,
} from "./records";
import { buildsOn, firstRevision, nextRevision } from "./revisions";
import type { Store } from "./store";

const MODEL = "model:";

export interface UnreadableEntry {
  id: string;
  reason: Unreadable;
  raw: string;
}

/** This tab's edits to the model `id` clashed with another tab's, and went to `copy`. */
export interface Conflict {
  id: string;
  copy: Entry;
}

export function latestFirst(
  a: Pick<Entry, "id" | "updated">,
  b: Pick<Entry, "id" | "updated">,
): number {
  return b.updated - a.updated || (a.id < b.id ? -1 : 1);
}

export class Library {
  private readonly changes = signal(0);
  /** For each model that is in memory alone, the stored text that it is to replace. */
  private readonly replaces = new Map<string, string | undefined>();
  /** This tab's last save of each model, until another tab has built on it. */
  private readonly saves = new Map<string, Entry>();

  readonly contents = computed(() => {
    void this.changes.value;
    const models: Entry[] = [];
    const unreadable: UnreadableEntry[] = [];
    for (const key of this.store
      .keys()
      .filter((key) => key.startsWith(MODEL))) {
      const [id, raw] = [key.slice(MODEL.length), this.store.get(key) ?? ""];
      const record = parseRecord(raw);
      if (typeof record === "string")
        unreadable.push({ id, reason: record, raw });
      else models.push({ ...record, id });
    }
    return { models: models.sort(latestFirst), unreadable };
  });

  /** The models that would be lost with this tab. */
  readonly unsaved = computed(() =>
    [...this.store.unsaved.value.keys()]
      .filter((key) => key.startsWith(MODEL))
      .map((key) => key.slice(MODEL.length)),
  );

  constructor(readonly store: Store) {}

  find(id: string): Entry | undefined {
    const record = parseRecord(this.store.get(MODEL + id) ?? "");
    return typeof record === "string" ? undefined : { ...record, id };
  }

  /** Whether a record has this id, even one that cannot be read. */
  has(id: string): boolean {
    return this.store.get(MODEL + id) !== undefined;
  }

  hasName(name: string): boolean {
    return this.contents.value.models.some((model) => model.name === name);
  }

  /** Whatever tells the user that a model is kept must ask this first. */
  isStored({ id }: Entry): boolean {
    return !this.unsaved.value.includes(id);
  }

  add({ name, text }: NamedText, updated = Date.now()): Entry {
    const entry = this.insert({
      id: randomId(),
      version: VERSION,
      name,
      text,
      updated,
      ...firstRevision(),
    });
    this.saves.set(entry.id, entry);
    return entry;
  }

  /** Adds a model with its identity and date, under an id and a name that no other has. */
  insert(model: Entry): Entry {
    let { name } = model;
    for (let number = 2; this.hasName(name); number += 1)
      name = `${model.name} ${number}`;
    const id = this.has(model.id) ? randomId() : model.id;
    const entry = { ...model, id, name };
    this.replace(entry);
    return entry;
  }

  replace({ id, ...record }: Entry): void {
    this.put(id, JSON.stringify(record));
  }

  /** The copy is dated just before its original, and so is listed under it. */
  duplicate({ name, text, updated }: Entry): Entry {
    return this.add({ name: `${name} copy`, text }, updated - 1);
  }

  /**
   * Saves an edit to a model as this tab knows it. If another tab has changed the model since, the
   * text goes to a conflicting copy, which has another id.
   */
  save(known: Entry, text: string): Entry {
    if (this.hasChangedElsewhere(known)) return this.fork({ ...known, text });
    const isOwn = this.saves.get(known.id)?.revision === known.revision;
    const entry = {
      ...known,
      ...nextRevision(known, isOwn),
      name: this.find(known.id)?.name ?? known.name,
      text,
      updated: Date.now(),
    };
    this.saves.set(entry.id, entry);
    this.replace(entry);
    return entry;
  }

  /** Keeps the revision, since a new name is no conflict for a tab that is editing the text. */
  rename(id: string, name: string): void {
    const entry = this.find(id);
    if (entry) this.replace({ ...entry, name });
  }

  remove(id: string): void {
    this.store.remove(MODEL + id);
    this.replaces.delete(id);
    this.saves.delete(id);
    this.retry();
  }

  /** Undoes a removal, unless another tab already has. */
  restore(entry: Entry): Entry {
    const present = this.find(entry.id);
    return present && (present.text === entry.text || buildsOn(present, entry))
      ? present
      : this.insert(entry);
  }

  restoreUnreadable({ id, raw }: UnreadableEntry): void {
    if (!this.has(id)) this.put(id, raw);
  }

  /**
   * To be called when another tab has written. Local storage has no locks, so two tabs can save one
   * model before either sees the other's save. The tab that was overwritten finds that out here.
   */
  reconcile(): Conflict[] {
    this.changed();
    const conflicts: Conflict[] = [];
    for (const mine of [...this.saves.values()]) {
      if (!this.hasChangedElsewhere(mine)) continue;
      const theirs = parseRecord(this.store.stored(MODEL + mine.id) ?? "");
      const isSafe =
        typeof theirs !== "string" &&
        (theirs.text === mine.text || buildsOn(theirs, mine));
      if (isSafe) this.acceptStored(mine.id);
      else conflicts.push({ id: mine.id, copy: this.fork(mine) });
    }
    this.retry();
    return conflicts;
  }

  private hasChangedElsewhere({ id, revision }: Entry): boolean {
    const raw = this.store.stored(MODEL + id);
    if (raw === undefined) return false;
    if (this.replaces.has(id)) return raw !== this.replaces.get(id);
    const record = parseRecord(raw);
    return typeof record === "string" || record.revision !== revision;
  }

  private fork({ id, name, text }: Entry): Entry {
    this.acceptStored(id);
    return this.add({ name: `${name} (conflicting copy)`, text });
  }

  /** Lets the stored version of a model stand, in place of this tab's. */
  private acceptStored(id: string): void {
    this.saves.delete(id);
    this.replaces.delete(id);
    this.store.forget(MODEL + id);
    this.changed();
  }

  /** There may be room by now for what did not fit. */
  private retry(): void {
    for (const id of this.unsaved.value) {
      const waiting = this.find(id);
      if (waiting && !this.hasChangedElsewhere(waiting)) this.replace(waiting);
    }
    this.changed();
  }

  private put(id: string, raw: string): void {
    if (this.store.set(MODEL + id, raw)) this.replaces.delete(id);
    else this.replaces.set(id, this.store.stored(MODEL + id));
    this.changed();
  }

  private changed(): void {
    this.changes.value = this.changes.peek() + 1;
  }
}
