// An engine that answers when the test lets it, as that of a large model would in its own time.

/** Runs in the page. Messages to workers keep their order. */
function delayMessages(milliseconds) {
  const post = Worker.prototype.postMessage;
  let gate = Promise.resolve();
  window.holdEngine = () => {
    gate = new Promise((open) => {
      window.releaseEngine = open;
    });
  };
  Worker.prototype.postMessage = function (message) {
    this.queue = Promise.all([this.queue, gate])
      .then(() => new Promise((done) => setTimeout(done, milliseconds)))
      .then(() => post.call(this, message));
  };
}

/** Call it before the page is opened. */
export async function slowEngine(page, milliseconds = 0) {
  await page.addInitScript(delayMessages, milliseconds);
  return {
    hold: () => page.evaluate(() => holdEngine()),
    release: () => page.evaluate(() => releaseEngine()),
  };
}

/** Whether an element is drawn dimmed, by itself or by what is around it. */
export const isDimmed = (locator) =>
  locator.evaluate((element) => {
    for (let box = element; box; box = box.parentElement)
      if (getComputedStyle(box).opacity < 0.5) return true;
    return false;
  });
