// Which version of a model builds on which. docs/formats.md gives the format.
import { type ModelRecord, randomId } from "./records";

type Lineage = Pick<ModelRecord, "revision" | "base">;

/** A version that is further back is taken for a conflict, and both texts are kept. */
const MAX_STINTS = 50;

export function firstRevision(): Lineage {
  return { revision: `${randomId()}.1`, base: "" };
}

/** A stint is a series of saves by one tab. A tab that builds on another's save starts its own. */
export function nextRevision(last: Lineage, isOwn: boolean): Lineage {
  if (!isOwn) {
    const base = revisionsOf(last).slice(0, MAX_STINTS).join(" ");
    return { ...firstRevision(), base };
  }
  const { stint, saves } = partsOf(last.revision);
  return { revision: `${stint}.${saves + 1}`, base: last.base };
}

/** Whether `later` was made by editing `earlier`, at once or by way of other versions. */
export function buildsOn(later: Lineage, earlier: Lineage): boolean {
  const wanted = partsOf(earlier.revision);
  return (
    later.revision !== earlier.revision &&
    revisionsOf(later)
      .map(partsOf)
      .some(
        ({ stint, saves }) => stint === wanted.stint && saves >= wanted.saves,
      )
  );
}

function revisionsOf({ revision, base }: Lineage): string[] {
  return [revision, ...base.split(" ").filter(Boolean)];
}

function partsOf(revision: string): { stint: string; saves: number } {
  const [stint = "", saves] = revision.split(".");
  return { stint, saves: Number(saves) || 0 };
}
