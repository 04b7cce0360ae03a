// The stored forms of a model and of a whole library. docs/formats.md describes them.

export const VERSION = 1;
export const ARCHIVE = "sca-playground-library";

export interface NamedText {
  name: string;
  text: string;
}

export interface ModelRecord extends NamedText {
  version: typeof VERSION;
  /** Milliseconds since 1970. */
  updated: number;
  /** Changes with each save. */
  revision: string;
  /** The revision that the writing tab had loaded, which shows whose edits it knew of. */
  base: string;
}

export type Unreadable = "damaged" | "newer";

export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) =>
    part.toString(36),
  ).join("");
}

export function parseRecord(raw: string): ModelRecord | Unreadable {
  const { version, name, text, updated, revision, base } = fieldsOf(raw);
  if (typeof version === "number" && version > VERSION) return "newer";
  if (
    version !== VERSION ||
    typeof name !== "string" ||
    typeof text !== "string"
  )
    return "damaged";
  return {
    version,
    name,
    text,
    updated: Number(updated) || 0,
    revision: String(revision),
    base: String(base),
  };
}

/** Records that cannot be read go along as they are, so that a backup loses nothing. */
export function writeArchive(
  models: NamedText[],
  unreadable: string[],
): string {
  const archive = {
    format: ARCHIVE,
    version: VERSION,
    models: models.map(({ name, text }) => ({ name, text })),
    unreadable,
  };
  return JSON.stringify(archive, null, 2);
}

export function parseArchive(
  raw: string,
): { models: NamedText[]; skipped: number } | Unreadable {
  const { format, version, models, unreadable } = fieldsOf(raw);
  if (format === ARCHIVE && typeof version === "number" && version > VERSION)
    return "newer";
  if (format !== ARCHIVE || version !== VERSION || !Array.isArray(models))
    return "damaged";
  const carried: unknown[] = Array.isArray(unreadable)
    ? unreadable.map((raw) => parseRecord(String(raw)))
    : [];
  const entries: unknown[] = [...models, ...carried];
  const readable = entries.filter(isNamedText);
  return { models: readable, skipped: entries.length - readable.length };
}

function isNamedText(entry: unknown): entry is NamedText {
  const { name, text }: Record<string, unknown> = Object(entry);
  return typeof name === "string" && typeof text === "string";
}

function fieldsOf(raw: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(raw));
  } catch {
    return {};
  }
}
