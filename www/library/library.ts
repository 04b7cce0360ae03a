// The user's models, one record each, so that no save can touch another model.
import { computed, signal } from "@preact/signals";
import {
  type ModelRecord,
  type NamedText,
  parseRecord,
  randomId,
  type Unreadable,
  VERSION,
} from "./records";
import { PREFIX, type Store } from "./store";

const MODEL = "model:";

export interface Entry extends ModelRecord {
  id: string;
}

export interface UnreadableEntry {
  id: string;
  reason: Unreadable;
  raw: string;
}

export class Library {
  private readonly changes = signal(0);
  /** For each model that is in memory alone, the stored text that it is to replace. */
  private readonly replaces = new Map<string, string | undefined>();

  /** The most recently changed first. */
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
    return { models: models.sort((a, b) => b.updated - a.updated), unreadable };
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

  /** Adds a model under a name that no other has. */
  add({ name, text }: NamedText): Entry {
    const taken = new Set(this.contents.value.models.map(({ name }) => name));
    let free = name;
    for (let number = 2; taken.has(free); number += 1)
      free = `${name} ${number}`;
    return this.write({ id: randomId(), name: free, text, base: "" });
  }

  /**
   * Saves a change to a model as this tab knows it. If another tab has changed the model since, the
   * change goes to a new one, which has another id.
   */
  save(known: Entry, change: Partial<NamedText>): Entry {
    if (!this.hasChangedElsewhere(known))
      return this.write({
        ...known,
        name: this.find(known.id)?.name ?? known.name,
        ...change,
      });
    const copy = this.add({
      name: `${change.name ?? known.name} (conflicting copy)`,
      text: change.text ?? known.text,
    });
    if (this.replaces.delete(known.id)) this.store.forget(MODEL + known.id);
    this.changed();
    return copy;
  }

  /** Keeps the revision, since a new name is no conflict for a tab that is editing the text. */
  rename(id: string, name: string): void {
    const entry = this.find(id);
    if (!entry) return;
    if (this.hasChangedElsewhere(entry)) this.save(entry, { name });
    else this.put({ ...entry, name });
  }

  remove(id: string): void {
    this.store.remove(MODEL + id);
    this.replaces.delete(id);
    // There may be room now for what did not fit.
    for (const waiting of this.unsaved.value.flatMap(
      (id) => this.find(id) ?? [],
    )) {
      if (!this.hasChangedElsewhere(waiting)) this.put(waiting);
    }
    this.changed();
  }

  restore(entry: Entry): void {
    if (this.store.get(MODEL + entry.id) === undefined) this.put(entry);
    else this.add(entry);
  }

  /** Takes note of another tab's write, and returns the model that it wrote, if any. */
  notice({
    key,
    newValue,
  }: Pick<StorageEvent, "key" | "newValue">): Entry | undefined {
    this.changed();
    const record = parseRecord(newValue ?? "");
    return key?.startsWith(PREFIX + MODEL) && typeof record !== "string"
      ? { ...record, id: key.slice((PREFIX + MODEL).length) }
      : undefined;
  }

  private hasChangedElsewhere({ id, revision }: Entry): boolean {
    const raw = this.store.stored(MODEL + id);
    if (raw === undefined) return false;
    if (this.replaces.has(id)) return raw !== this.replaces.get(id);
    const record = parseRecord(raw);
    return typeof record === "string" || record.revision !== revision;
  }

  private write({
    id,
    name,
    text,
    base,
  }: NamedText & Pick<Entry, "id" | "base">): Entry {
    const entry: Entry = {
      id,
      version: VERSION,
      name,
      text,
      updated: Date.now(),
      revision: randomId(),
      base,
    };
    this.put(entry);
    return entry;
  }

  private put({ id, ...record }: Entry): void {
    if (this.store.set(MODEL + id, JSON.stringify(record)))
      this.replaces.delete(id);
    else this.replaces.set(id, this.store.stored(MODEL + id));
    this.changed();
  }

  private changed(): void {
    this.changes.value = this.changes.peek() + 1;
  }
}
