// Models and libraries as files.
import { reader } from "../engine/engine";
import type { Library } from "../library/library";
import { parseArchive, writeArchive } from "../library/records";
import { download } from "../ui/download";
import { count, sentence } from "../ui/Prose";
import type { Desk } from "./desk";
import { notify } from "./notices";

/** More than the engine accepts, so that it refuses a huge file without all of it being read. */
const READ_BYTES = 40 << 20;

export async function openFiles(desk: Desk, files: File[]): Promise<void> {
  for (const file of files) {
    try {
      const bytes = new Uint8Array(
        await file.slice(0, READ_BYTES).arrayBuffer(),
      );
      const { text, note } = await reader.call("decodeFile", [bytes]);
      if (/\.json$/i.test(file.name) || text.trimStart().startsWith("{")) {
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
      void openFiles(desk, [...(event.dataTransfer?.files ?? [])]);
    },
    { capture: true },
  );
}
