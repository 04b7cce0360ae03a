// Browser storage that never throws, and keeps in memory what it cannot write.
import { signal } from "@preact/signals";

export const PREFIX = "sca-playground:";

export class Store {
  /** The keys whose latest value is in memory alone. */
  readonly unsaved = signal<ReadonlyMap<string, string>>(new Map());
  readonly isBlocked: boolean;
  private readonly storage: Storage | undefined;

  /** Even naming `localStorage` can throw, so it is passed as a function. */
  constructor(open: () => Storage) {
    try {
      const storage = open();
      storage.getItem(PREFIX);
      this.storage = storage;
    } catch {
      this.storage = undefined;
    }
    this.isBlocked = this.storage === undefined;
  }

  keys(): string[] {
    const stored =
      this.attempt((storage) =>
        Array.from(
          { length: storage.length },
          (_, index) => storage.key(index) ?? "",
        ),
      ) ?? [];
    const own = stored
      .filter((key) => key.startsWith(PREFIX))
      .map((key) => key.slice(PREFIX.length));
    return [...new Set([...own, ...this.unsaved.peek().keys()])];
  }

  get(key: string): string | undefined {
    return this.unsaved.peek().get(key) ?? this.stored(key);
  }

  /** What other tabs see. */
  stored(key: string): string | undefined {
    return (
      this.attempt((storage) => storage.getItem(PREFIX + key)) ?? undefined
    );
  }

  /** Returns whether it reached the storage. */
  set(key: string, value: string): boolean {
    const isWritten =
      this.attempt((storage) => storage.setItem(PREFIX + key, value) ?? true) ??
      false;
    this.remember(key, isWritten ? undefined : value);
    return isWritten;
  }

  remove(key: string): void {
    this.attempt((storage) => storage.removeItem(PREFIX + key));
    this.forget(key);
  }

  /** Drops the value in memory, and leaves the stored one. */
  forget(key: string): void {
    this.remember(key, undefined);
  }

  private remember(key: string, value: string | undefined): void {
    const unsaved = new Map(this.unsaved.peek());
    if (value !== undefined) unsaved.set(key, value);
    else if (!unsaved.delete(key)) return;
    this.unsaved.value = unsaved;
  }

  private attempt<T>(use: (storage: Storage) => T): T | undefined {
    try {
      return this.storage && use(this.storage);
    } catch {
      return undefined;
    }
  }
}
