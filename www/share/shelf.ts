// Records that outlast a reload, kept apart from the library. docs/formats.md lists them.

/** Local storage under one prefix. It never throws, and holds in memory what it cannot write. */
export class Shelf<T> {
  private readonly unsaved = new Map<string, T>();

  constructor(
    private readonly prefix: string,
    private readonly isWhole: (record: Partial<T>) => boolean,
  ) {}

  /** Whether storage is neither denied nor full. */
  get hasRoom(): boolean {
    try {
      localStorage.setItem(this.prefix, "");
      localStorage.removeItem(this.prefix);
      return true;
    } catch {
      return false;
    }
  }

  all(): T[] {
    const keys = new Set([...this.storedKeys(), ...this.unsaved.keys()]);
    return [...keys].flatMap((key) => this.get(key) ?? []);
  }

  get(key: string): T | undefined {
    return this.unsaved.get(key) ?? this.stored(key);
  }

  /** Returns whether the record reached storage. */
  put(key: string, record: T): boolean {
    try {
      localStorage.setItem(this.prefix + key, JSON.stringify(record));
      this.unsaved.delete(key);
      return true;
    } catch {
      this.unsaved.set(key, record);
      return false;
    }
  }

  /** Calls back whenever another tab may have written a record. */
  watch(onChange: () => void, signal?: AbortSignal): void {
    addEventListener(
      "storage",
      ({ key }) => key?.startsWith(this.prefix) && onChange(),
      { signal },
    );
    // A page that Back has restored missed those events.
    addEventListener("pageshow", onChange, { signal });
  }

  private storedKeys(): string[] {
    try {
      return Object.keys(localStorage)
        .filter((key) => key.startsWith(this.prefix))
        .map((key) => key.slice(this.prefix.length));
    } catch {
      return [];
    }
  }

  private stored(key: string): T | undefined {
    try {
      const record = JSON.parse(localStorage.getItem(this.prefix + key) ?? "");
      return this.isWhole(record) ? record : undefined;
    } catch {
      return undefined;
    }
  }
}
