// Runs in the worker: the texts that it was asked about last, so that each is read only once.
import { Document } from "../../pkg/soft_automata.js";

/** An exercise has two: the teacher's text and the student's. */
const MOST_KEPT = 2;

/** The latest used comes last. */
const kept = new Map<string, Document>();

export function documentOf(source: string): Document {
  const known = kept.get(source);
  kept.delete(source);
  // Room is made first, since a new text may need the memory.
  for (const [older, document] of kept) {
    if (kept.size < MOST_KEPT) {
      if (!known) document.forget();
      continue;
    }
    document.free();
    kept.delete(older);
  }
  const document = known ?? new Document(source);
  kept.set(source, document);
  return document;
}
