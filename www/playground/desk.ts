// Which model is open, saving it on every edit, and following what other tabs do to it.
import { computed, signal } from "@preact/signals";
import type { Library } from "../library/library";
import { type Entry, entryByContent, type NamedText } from "../library/records";
import type { Selection } from "../session/selection";
import type { Session } from "../session/session";
import { copyForms } from "../share/forms";
import { decodeLink, isLink, LinkError, type Shared } from "../share/link";
import { leaveLink, notedHere, noteHere } from "./address";
import { difference } from "./difference";
import { DRONE, EXAMPLES, type Example } from "./examples";
import { type Notice, notify, quoted } from "./notices";
import { keepPanelInputs, keptPanelInputs } from "./panel-inputs";

const LAST_EXAMPLE = "open";

/** An example or a shared model has no entry until it is edited. */
interface Open extends NamedText {
  entry?: Entry;
  example?: Example;
}

export type Standing = "example" | "shared" | "stored" | "unstored";

export class Desk {
  private readonly open = signal<Open>({ name: "", text: "" });
  private isFollowing = false;
  private withdrawRemark: (() => void) | undefined;

  readonly name = computed(() => this.open.value.name);
  readonly entryId = computed(() => this.open.value.entry?.id);
  /** Stands for the open model, whatever becomes of its name and its text. */
  readonly reference = computed(() => referenceOf(this.open.value));
  readonly standing = computed((): Standing => {
    const { entry, example } = this.open.value;
    if (entry) return this.library.isStored(entry) ? "stored" : "unstored";
    return example ? "example" : "shared";
  });

  constructor(
    readonly session: Session,
    readonly library: Library,
  ) {
    session.onEdit = (text) => {
      if (!this.isFollowing) this.save(text);
    };
    addEventListener("popstate", () => this.visit());
    addEventListener("storage", () => this.catchUp());
    // A page that comes back from the browser's cache has missed the storage's events.
    addEventListener("pageshow", () => this.catchUp());
    const keepInputs = (): void =>
      keepPanelInputs(this.reference.value, session);
    addEventListener("pagehide", keepInputs);
    // A phone may discard a hidden tab without any further event.
    document.addEventListener("visibilitychange", keepInputs);
  }

  /** Opens what the address stands for: at the start, after Back, and for a pasted link. */
  visit(): void {
    const noted = notedHere();
    const found = this.find(noted);
    const isBlank = this.session.opened.value === 0;
    if (found) {
      const isOpen = noted === this.reference.value;
      if (!isOpen) this.show(found);
    } else if (isLink(location.hash)) {
      this.openLink(isBlank);
      return;
    } else if (isBlank || noted !== undefined) this.show(this.lastEdited());
    this.note();
  }

  openExample(example: Example): void {
    this.switchTo(ofExample(example));
    this.library.store.set(LAST_EXAMPLE, `example:${example.id}`);
  }

  openEntry(id: string): void {
    const entry = this.library.find(id);
    if (entry) this.switchTo(ofEntry(entry));
  }

  create(model: NamedText): void {
    this.openEntry(this.library.add(model).id);
  }

  /** Puts the open example or shared model in the library. */
  keepCopy(text = this.session.text.value): void {
    const name = `${this.name.value} (my copy)`;
    const copy = this.library.add({ name, text });
    this.carryOnIn(copy);
    if (this.library.isStored(copy))
      this.remark({
        message:
          "You are editing your own copy. It is kept in this browser alone.",
      });
  }

  rename(id: string, name: string): void {
    this.library.rename(id, name);
    this.catchUp();
  }

  remove(entry: Entry): void {
    this.library.remove(entry.id);
    this.offerBack(entry, `Deleted ${quoted(entry.name)}.`);
  }

  /** Brings the open model in line with the library, after another tab or an import has changed that. */
  catchUp(): void {
    for (const { id, copy } of this.library.reconcile()) {
      if (id === this.entryId.value) this.carryOnIn(copy);
      this.reportConflict(copy);
    }
    const known = this.open.value.entry;
    if (!known) return;
    const entry = this.library.find(known.id);
    if (entry) this.follow(entry, known);
    else if (!this.library.has(known.id))
      this.offerBack(
        known,
        `${quoted(known.name)} was deleted in another tab.`,
      );
  }

  private follow(entry: Entry, known: Entry): void {
    this.open.value = ofEntry(entry);
    if (entry.text === known.text) return;
    const { editor } = this.session;
    this.isFollowing = true;
    try {
      editor.apply([difference(editor.text, entry.text)]);
    } finally {
      this.isFollowing = false;
    }
  }

  private save(text: string): void {
    const known = this.open.value.entry;
    if (!known) {
      this.keepCopy(text);
      return;
    }
    const entry = this.library.save(known, text);
    this.carryOnIn(entry);
    if (entry.id !== known.id) this.reportConflict(entry);
  }

  private reportConflict(copy: Entry): void {
    const fate = this.library.isStored(copy)
      ? "Both are kept: this tab's text is"
      : "This tab's text is not in storage, and is called";
    notify({
      isProblem: true,
      message: `Another tab changed the model too. ${fate} its “conflicting copy”.`,
    });
  }

  private offerBack(deleted: Entry, message: string): void {
    const wasOpen = deleted.id === this.entryId.value;
    if (wasOpen) this.switchTo(ofExample(DRONE));
    const undo = (): void => {
      const { id } = this.library.restore(deleted);
      if (wasOpen) this.openEntry(id);
    };
    notify({ message, action: { label: "Undo", run: undo } });
  }

  /** A link is a document of its own and replaces nothing. */
  private openLink(isBlank: boolean): void {
    try {
      const shared = decodeLink(location.hash);
      if (shared.keep) this.adopt(shared);
      else this.show(shared, shared);
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      // The address stays, so that a damaged link can still be seen and mended.
      if (isBlank) this.show(this.lastEdited());
      this.remark({
        isProblem: true,
        message: `${error.message} The open model is not the one from the link.`,
      });
    }
  }

  /** Stores a link's model, or opens what has become of it since the link was last opened. */
  private adopt(shared: Shared): void {
    const sent = entryByContent(shared);
    const entry = this.library.find(sent.id) ?? this.library.insert(sent);
    this.show(ofEntry(entry), shared);
    this.note();
    if (entry.text !== shared.text)
      this.remark({
        message: "You opened this before, and these are your edits to it.",
        action: {
          label: "Show the original",
          run: () => this.show(shared, shared),
        },
      });
  }

  private find(reference: string | undefined): Open | undefined {
    const example = EXAMPLES.find(({ id }) => `example:${id}` === reference);
    if (example) return ofExample(example);
    const entry = reference && this.library.find(reference);
    return entry ? ofEntry(entry) : undefined;
  }

  private lastEdited(): Open {
    const [entry] = this.library.contents.value.models;
    if (entry) return ofEntry(entry);
    return this.find(this.library.store.get(LAST_EXAMPLE)) ?? ofExample(DRONE);
  }

  private switchTo(open: Open): void {
    leaveLink();
    this.show(open);
    this.note();
  }

  private show(open: Open, selection?: Selection): void {
    this.withdrawRemark?.();
    this.open.value = open;
    const isFirst = this.session.opened.value === 0;
    const kept = isFirst ? keptPanelInputs(this.reference.value) : undefined;
    this.session.open(open.text, kept ?? selection);
  }

  private carryOnIn(entry: Entry): void {
    if (entry.id !== this.entryId.value)
      copyForms(this.reference.value, entry.id);
    this.open.value = ofEntry(entry);
    this.note();
  }

  private note(): void {
    const standing = this.standing.value;
    if (standing !== "shared")
      noteHere(this.reference.value, standing === "unstored");
  }

  /** A notice about the open model, which goes when that does. */
  private remark(notice: Notice): void {
    this.withdrawRemark?.();
    this.withdrawRemark = notify(notice);
  }
}

function ofEntry(entry: Entry): Open {
  return { name: entry.name, text: entry.text, entry };
}

function ofExample(example: Example): Open {
  return { name: example.name, text: example.text, example };
}

function referenceOf(open: Open): string {
  if (open.example) return `example:${open.example.id}`;
  return open.entry?.id ?? `link:${entryByContent(open).id}`;
}
