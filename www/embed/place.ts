// Where a frame is shown, and who stores its drafts: the element around it, or else the frame itself.
import { signal } from "@preact/signals";
import { draftShelf, pageOf } from "./draft-shelf";
import { draftInHistory, keepInHistory } from "./history-draft";
import type { KeptDraft, Placement } from "./protocol";

export class Place {
  /** Those of the whole host page. */
  readonly drafts = signal<KeptDraft[]>([]);
  /** False while storage is denied or full. */
  readonly canKeep = signal(true);

  constructor(
    readonly placement: Placement,
    readonly keep: (draft: KeptDraft) => void,
  ) {
    this.drafts.value = placement.drafts;
    this.canKeep.value = placement.canKeep;
  }
}

/** For a plain frame, or a link that is opened by itself. */
export function ownPlace(twin: string): Place {
  const shelf = draftShelf(hostPage());
  const spare = draftInHistory();
  if (
    spare &&
    "id" in spare &&
    spare.updated > (shelf.get(spare.id)?.updated ?? 0)
  )
    shelf.put(spare.id, spare);
  const place: Place = new Place(
    {
      slot: String(positionInPage()),
      twin,
      drafts: shelf.all(),
      canKeep: shelf.hasRoom,
    },
    (draft) => {
      place.canKeep.value = shelf.put(draft.id, draft);
      keepInHistory(draft);
    },
  );
  shelf.watch(() => {
    place.drafts.value = shelf.all();
  });
  return place;
}

/** For the builder's preview, which always shows what a student starts with. */
export function noPlace(): Place {
  return new Place({ slot: "", twin: "", drafts: [], canKeep: true }, () => {});
}

/** A page of another site may reveal only its origin, or nothing. */
function hostPage(): string {
  if (parent === window) return "link";
  return document.referrer ? pageOf(document.referrer) : "frame";
}

function positionInPage(): number {
  let position = 0;
  while (position < parent.length && parent[position] !== window) position += 1;
  return position;
}
