// Exporting and importing the library, and saying what came of an import.
import { parseArchive, writeArchive } from "../library/archive";
import type { Library } from "../library/library";
import { type Merged, merge } from "../library/merge";
import { download } from "../ui/download";
import { count } from "../ui/Prose";
import type { Desk } from "./desk";
import { type Notice, notify } from "./notices";

export function exportLibrary(library: Library): void {
  const { models, unreadable } = library.contents.value;
  download(
    "sca-library.json",
    writeArchive(
      models,
      unreadable.map(({ raw }) => raw),
    ),
  );
}

/** Throws an error that says what is wrong with the file. */
export function importLibrary(desk: Desk, text: string): void {
  const { library } = desk;
  const { models, skipped } = parseArchive(text);
  if (models.length + skipped === 0)
    throw new Error("it is a library export without any models");
  const merged = merge(library, models);
  desk.catchUp();
  const stored = merged.filter(({ here }) => library.isStored(here));
  const unstored = merged.length - stored.length;
  const amount = (wanted: Merged["outcome"]): number =>
    stored.filter(({ outcome }) => outcome === wanted).length;
  const why = library.store.isBlocked
    ? "This browser blocks storage"
    : "Storage is full";
  const parts: [number, (amount: number) => string][] = [
    [amount("added"), (n) => `Imported ${count(n, "model")}.`],
    [amount("updated"), (n) => `Updated ${count(n, "model")}.`],
    [amount("same"), (n) => `${n} already here.`],
    [amount("older"), (n) => `${n} already here, with later edits.`],
    [
      unstored,
      (n) => `${why}: ${count(n, "model")} will be gone when this tab closes.`,
    ],
    [skipped, (n) => `${count(n, "model")} could not be read.`],
  ];
  notify({
    isProblem: unstored + skipped > 0,
    message: parts.flatMap(([n, say]) => (n > 0 ? say(n) : [])).join(" "),
    action: offerOfOlder(library, merged),
  });
}

/** An import keeps the later of two versions, but a backup may be wanted for the earlier one. */
function offerOfOlder(library: Library, merged: Merged[]): Notice["action"] {
  const older = merged.flatMap(({ outcome, incoming, here }) => {
    if (outcome === "updated") return here;
    return outcome === "older" ? incoming : [];
  });
  if (older.length === 0) return undefined;
  const run = (): void => {
    for (const { name, text, updated } of older)
      library.add({ name: `${name} (older)`, text }, updated);
  };
  return { label: "Add the older versions", run };
}
