// Models, libraries and histories as files.
import type { Library } from "../library/library";
import { ARCHIVE, parseArchive, writeArchive } from "../library/records";
import { decoded, type HistoryFile } from "../session/traces";
import { download } from "../ui/download";
import { count, sentence } from "../ui/Prose";
import type { Desk } from "./desk";
import { notify } from "./notices";

const HISTORY_NAME = /\.(csv|tsv|tab|log|jsonl|ndjson)$/i;
/** The files of other model checkers open as models too, so that the engine says what they are. */
const MODEL_NAME = /\.(sca|pml|prom|smv|prism|pm|nm|sm|xta|tla|hoa)$/i;
const DECLARATION = /\b(actions|component\s+\S+)\s*\{|<nta>/;

/** Open is for models, so it takes other text for one. A dropped file must look like one. */
function kindOf(
  name: string,
  text: string,
  isDropped: boolean,
): "model" | "library" | "history" {
  if (HISTORY_NAME.test(name)) return "history";
  if (/\.json$/i.test(name) || text.trimStart().startsWith("{"))
    return text.includes(ARCHIVE) ? "library" : "history";
  const isModel = MODEL_NAME.test(name) || DECLARATION.test(text);
  return isModel || !isDropped ? "model" : "history";
}

export async function openFiles(
  desk: Desk,
  files: File[],
  isDropped = false,
): Promise<void> {
  const { session } = desk;
  const opened = session.opened.value;
  let history: [HistoryFile, string] | undefined;
  for (const file of files) {
    try {
      const { text, note } = await decoded(file);
      const kind = kindOf(file.name, text, isDropped);
      if (kind === "history") {
        if (history) throw new Error("only one history is diagnosed at a time");
        if (!session.model.value && session.opened.value === opened)
          throw new Error("a history needs a model without errors");
        history = [{ name: file.name, note }, text];
      } else if (kind === "library") {
        importLibrary(desk.library, text);
      } else {
        desk.create({
          name: file.name.replace(/\.(sca|txt)$/i, "") || "Untitled",
          text,
        });
        if (note)
          notify({ message: `${sentence(note)} Check any accented names.` });
      }
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      notify({
        isProblem: true,
        message: `“${file.name}” was not opened. ${sentence(reason)}`,
      });
    }
  }
  // Last, since opening a model clears the history.
  if (history) {
    session.traces.show(...history);
    session.selectPanel("trace");
  }
}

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

/** Adds the models that are not there yet, and replaces none. */
function importLibrary(library: Library, text: string): void {
  const archive = parseArchive(text);
  if (archive === "newer")
    throw new Error("it is a library from a newer version of SCA Playground");
  if (archive === "damaged")
    throw new Error("it is not a library export, or it is damaged");
  const present = library.contents.value.models;
  const fresh = archive.models.filter(
    ({ name, text }) =>
      !present.some((model) => model.name === name && model.text === text),
  );
  for (const model of fresh.toReversed()) library.add(model);
  const known = archive.models.length - fresh.length;
  notify({
    isProblem: archive.skipped > 0,
    message: [
      `Imported ${count(fresh.length, "model")}.`,
      known > 0 ? `${known} already here.` : "",
      archive.skipped > 0 ? `${archive.skipped} could not be read.` : "",
    ].join(" "),
  });
}

export function acceptDrops(desk: Desk): void {
  const hasFiles = (event: DragEvent): boolean =>
    event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener(
    "dragover",
    (event) => hasFiles(event) && event.preventDefault(),
  );
  // In the capture phase, since the editor would paste the file into the open model.
  addEventListener(
    "drop",
    (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      event.stopPropagation();
      void openFiles(desk, [...(event.dataTransfer?.files ?? [])], true);
    },
    { capture: true },
  );
}
