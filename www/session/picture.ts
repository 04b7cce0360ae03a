// How the user has chosen to see the model.
import { signal } from "@preact/signals";

export const VIEWS = [
  "map",
  "graph",
  "draw",
  "components",
  "table",
  "actions",
  "automaton",
] as const;
export type View = (typeof VIEWS)[number];

export interface PictureSelection {
  view?: View;
  onlyAllowed?: boolean;
  /** The map's variables: across, then up. */
  axes?: string[];
}

export class Picture {
  /** Until the user chooses, the view is the one that suits the model. */
  readonly view = signal<View | undefined>(undefined);
  readonly onlyAllowed = signal(false);
  readonly axes = signal<string[] | undefined>(undefined);

  reset({ view, onlyAllowed = false, axes }: PictureSelection): void {
    this.view.value = view;
    this.onlyAllowed.value = onlyAllowed;
    this.axes.value = axes;
  }

  get selection(): PictureSelection {
    return {
      view: this.view.value,
      onlyAllowed: this.onlyAllowed.value || undefined,
      axes: this.axes.value,
    };
  }
}
