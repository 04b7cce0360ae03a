// Searches that the page starts by itself, and so gives up early.
import type { Options } from "../engine/engine";
import { isLimit } from "../engine/lane";

export const FEW_STATES: Options = { maxStates: 300_000 };
/** The number of states says nothing of what the symbolic engine needs. */
const FEW_SECONDS: Options = { engine: "symbolic", maxSeconds: 15 };

export async function unasked<T>(
  search: (limits: Options) => Promise<T>,
): Promise<T> {
  try {
    return await search(FEW_STATES);
  } catch (error) {
    if (!isLimit(error)) throw error;
    return search(FEW_SECONDS);
  }
}
