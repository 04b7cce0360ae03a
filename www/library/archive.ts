// A whole library as one file. docs/formats.md gives the format.
import {
  type Entry,
  entryByContent,
  fieldsOf,
  parseRecord,
  recordIn,
  VERSION,
} from "./records";

export const ARCHIVE = "sca-playground-library";
const ARCHIVE_VERSION = 2;

export interface Archive {
  models: Entry[];
  /** How many of the file's models could not be read. */
  skipped: number;
}

/** Records that cannot be read go along as they are, so that a backup loses nothing. */
export function writeArchive(models: Entry[], unreadable: string[]): string {
  const archive = {
    format: ARCHIVE,
    version: ARCHIVE_VERSION,
    models: models.map(({ id, name, text, updated, revision, base }) => ({
      id,
      name,
      text,
      updated,
      revision,
      base,
    })),
    unreadable,
  };
  return JSON.stringify(archive, null, 2);
}

/** Throws an error that says what is wrong with the file. */
export function parseArchive(raw: string): Archive {
  if (raw.trim() === "") throw new Error("it is empty");
  if (!raw.includes(ARCHIVE))
    throw new Error("it is not a library export, as “Export library” writes");
  const { format, version, models, unreadable } = fieldsOf(raw);
  if (typeof version === "number" && version > ARCHIVE_VERSION)
    throw new Error("it is a library from a newer version of SCA Playground");
  const isKnown = version === 1 || version === ARCHIVE_VERSION;
  if (format !== ARCHIVE || !isKnown || !Array.isArray(models))
    throw new Error("it is a library export that is cut short or damaged");
  const carried: unknown[] = Array.isArray(unreadable)
    ? unreadable.map((raw) => parseRecord(String(raw)))
    : [];
  const listed: unknown[] = [...models, ...carried];
  // Version 1 has no dates, and lists the latest model first.
  const now = Date.now();
  const readable = listed.flatMap(
    (model, index) => entryIn(Object(model), now - index) ?? [],
  );
  return { models: readable, skipped: listed.length - readable.length };
}

function entryIn(
  fields: Record<string, unknown>,
  defaultDate: number,
): Entry | undefined {
  const record = recordIn({ ...fields, version: VERSION });
  if (typeof record === "string") return undefined;
  return typeof fields.id === "string"
    ? { ...record, id: fields.id }
    : entryByContent(record, record.updated || defaultDate);
}
