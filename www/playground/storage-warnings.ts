// What the user must know when storage fails.
import { computed, effect, untracked } from "@preact/signals";
import type { Library } from "../library/library";
import { warnBeforeLeaving } from "../ui/leaving";
import { count } from "../ui/Prose";
import { exportLibrary } from "./backups";
import { notify } from "./notices";

export function warnAboutStorage(library: Library): void {
  reportUnreadable(library);
  const hasUnsaved = computed(() => library.unsaved.value.length > 0);
  warnBeforeLeaving(hasUnsaved);
  effect(() => {
    const { isBlocked } = library.store;
    const action = hasUnsaved.value
      ? { label: "Download all my models", run: () => exportLibrary(library) }
      : undefined;
    if (!action && !isBlocked) return;
    const message = isBlocked
      ? "This browser blocks storage: models last only in this tab."
      : "Storage is full: changes last only in this tab. Delete a model.";
    // The effect withdraws the notice once it no longer holds.
    return untracked(() => notify({ message, action, isProblem: true }));
  });
}

function reportUnreadable(library: Library): void {
  const { unreadable } = library.contents.value;
  if (unreadable.length === 0) return;
  const reasons = [
    ...new Set(
      unreadable.map(({ reason }) =>
        reason === "newer" ? "from a newer version" : "damaged",
      ),
    ),
  ].sort();
  const withdraw = notify({
    isProblem: true,
    message: `${count(unreadable.length, "saved model")} could not be read, being ${reasons.join(" or ")}. See Models.`,
  });
  library.contents.subscribe((contents) => {
    if (contents.unreadable.length === 0) withdraw();
  });
}
