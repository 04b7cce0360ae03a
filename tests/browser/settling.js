// Assertions that only a page with all its results can meet.
//
// Playwright's own assertions pass at the first moment that they are true. Verdicts arrive one by one,
// so "five checks hold" is true for a moment of a model with six, and "there is no warning" of any.
import { expect as expectNow } from "@playwright/test";

/** Playwright's own `expect`, for what is shown during a search or an animation. */
export { expectNow };

/** Runs in a frame: whether it stays idle while it is drawn twice, since drawing can start more work. */
async function staysIdle() {
  const root = document.documentElement;
  // Host pages and the tutorial's text have no engine.
  if (!root?.dataset.activity) return true;
  let isIdle = root.dataset.activity === "idle";
  const observer = new MutationObserver(() => {
    isIdle = false;
  });
  observer.observe(root, { attributeFilter: ["data-activity"] });
  await document.fonts.ready;
  for (const _ of ["first", "second"]) {
    await new Promise((drawn) => {
      requestAnimationFrame(() => setTimeout(drawn));
      // A frame that is out of view is not drawn.
      setTimeout(drawn, 200);
    });
  }
  observer.disconnect();
  return isIdle;
}

/** Waits until no frame of a page has work left. The scope is the page, or any locator in it. */
export async function settled(scope) {
  const page = scope.locator("html").page();
  // A frame that is loading anew cannot answer, and is asked again.
  const ask = (frame) => frame.evaluate(staysIdle).catch(() => false);
  while (!page.isClosed()) {
    const answers = await Promise.all(page.frames().map(ask));
    if (answers.every(Boolean)) return;
  }
}

/** The browser context of the running test. A polled function may read any of its pages. */
let context;

export function watchPagesOf(testContext) {
  context = testContext;
}

/** Each matcher waits for what it asks, then for the scopes to settle, and then asks again. */
function alsoOnceSettled(matchers, scopes) {
  return new Proxy(matchers, {
    get(_, name) {
      if (name === "not") return alsoOnceSettled(matchers.not, scopes);
      return async (...expected) => {
        await matchers[name](...expected);
        await Promise.all(scopes().map(settled));
        await matchers[name](...expected);
      };
    },
  });
}

const poll = (...polled) =>
  alsoOnceSettled(expectNow.poll(...polled), () => context.pages());

/** Playwright's `expect`. What it asserts of a page, a locator or a polled value must last. */
export const expect = new Proxy(expectNow, {
  apply(_, __, [actual, message]) {
    const matchers = expectNow(actual, message);
    const isOnPage = typeof actual?.locator === "function";
    return isOnPage ? alsoOnceSettled(matchers, () => [actual]) : matchers;
  },
  get: (_, name) => (name === "poll" ? poll : expectNow[name]),
});
