// Light or dark. Until the user chooses, the page follows the system.
import type { Store } from "../library/store";

const KEY = "theme";

export function restoreTheme(store: Store): void {
  document.documentElement.dataset.theme = store.get(KEY) ?? "auto";
}

export function toggleTheme(store: Store): void {
  const system = matchMedia("(prefers-color-scheme: dark)").matches
    ? "dark"
    : "light";
  const chosen = store.get(KEY);
  if (chosen !== undefined && chosen !== system) store.remove(KEY);
  else store.set(KEY, system === "dark" ? "light" : "dark");
  restoreTheme(store);
}
