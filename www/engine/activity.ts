// Whether results are still to come. The root element's `data-activity` says `working` or `idle`,
// so that a test can tell a page that has settled from one that only looks so.

let unfinished = 0;

function count(change: number): void {
  unfinished += change;
  document.documentElement.dataset.activity =
    unfinished > 0 ? "working" : "idle";
}

/** The page is at work until the promise is fulfilled or rejected. */
export function countAsWork(work: Promise<unknown>): void {
  const end = (): void => count(-1);
  count(1);
  work.then(end, end);
}

/** A timer for work that waits for a pause in typing. The result cancels it. */
export function afterPause(milliseconds: number, act: () => void): () => void {
  let cancel = (): void => {};
  countAsWork(
    new Promise<void>((end) => {
      const timer = setTimeout(() => {
        end();
        act();
      }, milliseconds);
      cancel = () => {
        clearTimeout(timer);
        end();
      };
    }),
  );
  return cancel;
}
