// The stored form of a model. docs/formats.md describes it.

export const VERSION = 1;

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
  /** The revisions that this one builds on, separated by spaces. */
  base: string;
}

export interface Entry extends ModelRecord {
  id: string;
}

export type Unreadable = "damaged" | "newer";

export function randomId(): string {
  return idOf(crypto.getRandomValues(new Uint32Array(2)));
}

/** A model that comes without an identity gets the same one each time, from its name and text. */
export function entryByContent(
  { name, text }: NamedText,
  updated = Date.now(),
): Entry {
  const content = `${name}\n${text}`;
  const id = idOf([hash(content, 0x01000193), hash(content, 0x5bd1e995)]);
  return { id, version: VERSION, name, text, updated, revision: id, base: "" };
}

function hash(text: string, multiplier: number): number {
  let sum = text.length;
  for (let index = 0; index < text.length; index += 1) {
    sum = Math.imul(sum ^ text.charCodeAt(index), multiplier);
    sum ^= sum >>> 15;
  }
  return sum >>> 0;
}

function idOf(parts: Iterable<number>): string {
  return Array.from(parts, (part) => part.toString(36)).join("");
}

export function parseRecord(raw: string): ModelRecord | Unreadable {
  return recordIn(fieldsOf(raw));
}

export function recordIn(
  fields: Record<string, unknown>,
): ModelRecord | Unreadable {
  const { version, name, text, updated, revision, base } = fields;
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
    revision: String(revision ?? ""),
    base: String(base ?? ""),
  };
}

export function fieldsOf(raw: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(raw));
  } catch {
    return {};
  }
}
