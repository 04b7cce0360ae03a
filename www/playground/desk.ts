// Which model is open, and saving it on every edit.
import { computed, signal } from "@preact/signals";
import type { Entry, Library } from "../library/library";
import type { NamedText } from "../library/records";
import { Store } from "../library/store";
import type { Selection, Session } from "../session/session";
import { decodeLink, LinkError } from "../share/link";
import { count } from "../ui/Prose";
import { DRONE, EXAMPLES, type Example } from "./examples";
import { notify } from "./notices";

const LAST_OPEN = "open";

/** An example or a shared model has no entry until it is edited. */
interface Open {
  name: string;
  entry?: Entry;
}

export class Desk {
  private readonly open = signal<Open>({ name: "" });
  private readonly tab = new Store(() => sessionStorage);
  private hasEdited = false;

  readonly name = computed(() => this.open.value.name);
  readonly entryId = computed(() => this.open.value.entry?.id);

  constructor(
    readonly session: Session,
    readonly library: Library,
  ) {
    session.onEdit = (text) => this.save(text);
    addEventListener("hashchange", () => this.openLink());
    addEventListener("storage", (event) => this.heed(library.notice(event)));
    addEventListener("beforeunload", (event) => {
      if (library.unsaved.value.length > 0) event.preventDefault();
    });
  }

  /** Opens the link that the page was loaded with, or else what was open last. */
  start(): void {
    const { unreadable } = this.library.contents.value;
    if (unreadable.length > 0) {
      const newer = unreadable.some(({ reason }) => reason === "newer");
      const why = newer
        ? unreadable.every(({ reason }) => reason === "newer")
          ? "from a newer version"
          : "damaged or from a newer version"
        : "damaged";
      notify({
        isProblem: true,
        message: `${count(unreadable.length, "saved model")} could not be read, being ${why}. Nothing was changed: see Models.`,
      });
    }
    if (this.openLink()) return;
    const last = this.tab.get(LAST_OPEN) ?? this.library.store.get(LAST_OPEN);
    const example = EXAMPLES.find(({ id }) => `example:${id}` === last);
    const entry = example
      ? undefined
      : (this.library.find(last ?? "") ??
        this.library.contents.value.models[0]);
    // The address stays, so that a damaged link can still be seen and mended.
    if (entry) this.show(entry, entry);
    else this.show(example ?? DRONE);
  }

  openExample(example: Example): void {
    this.show(example);
    this.remember(`example:${example.id}`);
  }

  openEntry(id: string): void {
    const entry = this.library.find(id);
    if (!entry) return;
    this.show(entry, entry);
    this.remember(id);
  }

  create(model: NamedText): void {
    this.openEntry(this.library.add(model).id);
  }

  rename(id: string, name: string): void {
    this.library.rename(id, name);
    const { entry } = this.open.value;
    if (entry?.id === id) this.open.value = { name, entry: { ...entry, name } };
  }

  remove(entry: Entry): void {
    const wasOpen = entry.id === this.entryId.value;
    this.library.remove(entry.id);
    if (wasOpen) this.openExample(DRONE);
    const undo = (): void => {
      this.library.restore(entry);
      if (wasOpen) this.openEntry(entry.id);
    };
    notify({
      message: `Deleted “${entry.name}”.`,
      action: { label: "Undo", run: undo },
    });
  }

  /** Returns whether the address had a model. A link is a document of its own and replaces nothing. */
  private openLink(): boolean {
    if (location.hash === "") return false;
    try {
      const shared = decodeLink(location.hash);
      this.show(shared, undefined, shared);
      return true;
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      notify({
        isProblem: true,
        message: `${error.message} The open model is not the one from the link.`,
      });
      return false;
    }
  }

  private show(
    { name, text }: NamedText,
    entry?: Entry,
    selection?: Selection,
  ): void {
    this.open.value = {
      name,
      entry: entry && { ...entry, base: entry.revision },
    };
    this.hasEdited = false;
    this.session.open(text, selection);
  }

  private save(text: string): void {
    const { name, entry: known } = this.open.value;
    const entry = known
      ? this.library.save(known, { text })
      : this.library.add({ name: `${name} (my copy)`, text });
    this.hasEdited = true;
    if (known && entry.id === known.id)
      this.open.value = { name: entry.name, entry };
    else if (known)
      this.carryOnIn(
        entry,
        `“${name}” was also changed in another tab. Both are kept: this one is now “${entry.name}”.`,
        true,
      );
    else
      this.carryOnIn(
        entry,
        `You are editing your own copy, “${entry.name}”. It is kept in this browser alone: “Back up” saves it to a file.`,
        false,
      );
  }

  /** Two tabs can write before either sees the other's write. The one that was overwritten saves again. */
  private heed(written: Entry | undefined): void {
    const { entry } = this.open.value;
    if (!entry || written?.id !== entry.id || !this.hasEdited) return;
    if (written.revision !== entry.revision && written.base === entry.base)
      this.save(entry.text);
  }

  private carryOnIn(entry: Entry, message: string, isProblem: boolean): void {
    this.open.value = { name: entry.name, entry };
    this.remember(entry.id);
    notify({ message, isProblem });
  }

  /** Makes a reload come back here, and not to a link in the address. */
  private remember(reference: string): void {
    this.tab.set(LAST_OPEN, reference);
    this.library.store.set(LAST_OPEN, reference);
    if (location.hash !== "")
      history.replaceState(null, "", location.href.replace(/#.*/, ""));
  }
}
