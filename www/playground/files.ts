// Models, libraries and histories as files.
import { ARCHIVE } from "../library/archive";
import { decoded, type HistoryFile } from "../session/traces";
import { sentence } from "../ui/Prose";
import { importLibrary } from "./backups";
import type { Desk } from "./desk";
import { type Notice, notify, quoted } from "./notices";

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
        importLibrary(desk, text);
      } else {
        openModel(desk, file, text, note);
      }
    } catch (error) {
      refuse(file, "opened", error);
    }
  }
  // Last, since opening a model clears the history.
  if (history) {
    session.traces.show(...history);
    session.selectPanel("trace");
  }
}

/** For “Import library”, which takes no other kind of file. */
export async function importFiles(desk: Desk, files: File[]): Promise<void> {
  for (const file of files) {
    try {
      const { text, note } = await decoded(file);
      if (kindOf(file.name, text, true) === "model")
        refuse(file, "imported", "it is one model, and not a library export", {
          label: "Open it",
          run: () => openModel(desk, file, text, note),
        });
      else importLibrary(desk, text);
    } catch (error) {
      refuse(file, "imported", error);
    }
  }
}

function openModel(desk: Desk, file: File, text: string, note?: string): void {
  const name = file.name.replace(/\.(sca|txt)$/i, "") || "Untitled";
  desk.create({ name, text });
  if (note) notify({ message: `${sentence(note)} Check any accented names.` });
}

function refuse(
  file: File,
  verb: "opened" | "imported",
  error: unknown,
  action?: Notice["action"],
): void {
  const reason = error instanceof Error ? error.message : String(error);
  notify({
    isProblem: true,
    message: `${quoted(file.name)} was not ${verb}. ${sentence(reason)}`,
    action,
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
