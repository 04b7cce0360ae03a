// Brings the models of an export into a library, doubling none and losing no edit.
import type { Library } from "./library";
import { type Entry, entryByContent, randomId } from "./records";
import { buildsOn } from "./revisions";

export interface Merged {
  /**
   * - `added`: it was not here, or was edited both here and there.
   * - `updated`: it builds on the version that was here, and replaces it.
   * - `older`: the version here builds on it, and stays.
   */
  outcome: "added" | "updated" | "older" | "same";
  incoming: Entry;
  /** The library's model: for `updated`, as it was before. */
  here: Entry;
}

export function merge(library: Library, models: Entry[]): Merged[] {
  const before = library.contents.value.models;
  // A model whose name is taken must not get the name of one that comes later in the file.
  const isTaken = ({ name }: Entry): number => Number(library.hasName(name));
  return models
    .toSorted((a, b) => isTaken(a) - isTaken(b))
    .map((incoming) => mergeOne(library, incoming, before));
}

function mergeOne(library: Library, incoming: Entry, before: Entry[]): Merged {
  const result = (outcome: Merged["outcome"], here: Entry): Merged => ({
    outcome,
    incoming,
    here,
  });
  const versions = library.contents.value.models.filter(
    ({ id }) => originOf(id) === originOf(incoming.id),
  );
  const same =
    versions.find(({ text }) => text === incoming.text) ??
    before.find((model) => isTwin(model, incoming));
  if (same) return result("same", same);
  const later = versions.find((model) => buildsOn(model, incoming));
  if (later) return result("older", later);
  const earlier = versions.find((model) => buildsOn(incoming, model));
  if (earlier) {
    library.replace({ ...incoming, id: earlier.id, name: earlier.name });
    return result("updated", earlier);
  }
  if (!library.has(incoming.id))
    return result("added", library.insert(incoming));
  const id = `${originOf(incoming.id)}~${randomId()}`;
  const name = `${incoming.name} (conflicting copy)`;
  return result("added", library.insert({ ...incoming, id, name }));
}

/** A conflicting copy from an import is a version of the model whose id it extends. */
function originOf(id: string): string {
  return id.replace(/~.*/, "");
}

/** The same model under two ids, as when it has travelled in an export of version 1. */
function isTwin(a: Entry, b: Entry): boolean {
  return (
    a.text === b.text &&
    (a.name === b.name ||
      entryByContent(a).id === b.id ||
      entryByContent(b).id === a.id)
  );
}
