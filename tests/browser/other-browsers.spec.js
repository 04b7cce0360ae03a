// The main paths in Firefox and WebKit.
import { which } from "../../scripts/lib/shell.mjs";
import { OTHER_BROWSERS, withBrowser } from "./other-browsers.js";
import { expect, expectNow, linkTo, read, test } from "./support.js";

const HEADLINE = ".verdict-card h2";
const LEGS = "actions { walk } component Legs { initial a; loop walk }";

/** What a user does and sees, in terms of what each browser's driver can do. */
function userOf(browser) {
  /** The texts of some elements, once the page has no work left. */
  const texts = (selector) =>
    browser.evaluate(
      (selector) =>
        document.documentElement.dataset.activity === "idle"
          ? [...document.querySelectorAll(selector)].map((one) =>
              one.textContent.trim(),
            )
          : ["(working)"],
      selector,
    );
  const sees = (selector) => expectNow.poll(() => texts(selector));
  const centreOf = (selector, name) =>
    browser.evaluate(
      (selector, name) => {
        const found = [...document.querySelectorAll(selector)].find((one) =>
          (one.getAttribute("aria-label") ?? one.textContent).startsWith(name),
        );
        if (!found || found.closest(":disabled, .outdated")) return null;
        found.scrollIntoView({ block: "nearest" });
        const { x, y, width, height } = found.getBoundingClientRect();
        return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
      },
      selector,
      name,
    );
  return {
    sees,
    async click(name, selector = "button") {
      await expectNow.poll(() => centreOf(selector, name)).not.toBeNull();
      await browser.clickAt(await centreOf(selector, name));
    },
    focus: (selector) =>
      browser.evaluate(
        (selector) => document.querySelector(selector).focus(),
        selector,
      ),
    drop: (name, text) =>
      browser.evaluate(
        (name, text) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], name));
          const options = { bubbles: true, cancelable: true, dataTransfer };
          document.body.dispatchEvent(new DragEvent("drop", options));
        },
        name,
        text,
      ),
  };
}

/** Runs in the page: notes the size and the number of colours of each PNG that is offered. */
function watchImages() {
  const offer = URL.createObjectURL;
  URL.createObjectURL = (blob) => {
    if (blob.type === "image/png")
      createImageBitmap(blob).then((image) => {
        const { width, height } = image;
        const canvas = document.createElement("canvas");
        const pen = Object.assign(canvas, { width, height }).getContext("2d");
        pen.drawImage(image, 0, 0);
        const { buffer } = pen.getImageData(0, 0, width, height).data;
        window.image = {
          width,
          colours: new Set(new Uint32Array(buffer)).size,
        };
      });
    return offer(blob);
  };
}

for (const { name, programs, start } of OTHER_BROWSERS) {
  const inBrowser = (title, steps) =>
    test(`${title}, in ${name}`, async ({ site }) => {
      test.skip(
        !programs.every((program) => which(program)) &&
          !process.env.REQUIRE_PEERS,
        `it needs ${programs.join(" and ")}`,
      );
      test.slow();
      await withBrowser(start, (browser) =>
        steps({ browser, site, ...userOf(browser) }),
      );
    });

  inBrowser(
    "the drone is mended, undone, edited and kept",
    async ({ browser, site, sees, click, focus }) => {
      await browser.goto(site);
      await sees(HEADLINE).toEqual(["Energy is to blame."]);
      await sees(".viewport .node").toHaveLength(10);
      await click("Repair");
      await sees(HEADLINE).toEqual(["Energy and Camera guarantee it."]);
      await browser.press("Control", "z");
      await sees(HEADLINE).toEqual(["Energy is to blame."]);

      await focus("input[type=range]");
      for (let press = 0; press < 5; press += 1)
        await browser.press("ArrowLeft");
      await sees(".dial .value").toEqual(["5", "1"]);
      await focus(".cm-content");
      await browser.press("Control", "End");
      for (const key of ["Enter", ..."keep idle"]) await browser.press(key);
      await sees(".results > .error").toHaveLength(1);
      await browser.reload();
      await sees(".results > .error").toHaveLength(1);
      await sees(".document-button").toEqual(["The paper's drone (my copy)"]);
    },
  );

  inBrowser(
    "files are dropped, and pictures exported",
    async ({ browser, site, sees, click, drop }) => {
      await browser.goto(site + linkTo(read("examples/warehouse.sca")));
      await sees(HEADLINE).toEqual(["Every behavior of Robot satisfies it."]);
      await click("Simulator");
      await sees(".simulator").toHaveLength(1);

      await drop("legs.sca", LEGS);
      await sees(".document-button").toEqual(["legs"]);
      await drop("walk.csv", "t,action\n1,walk");
      await sees(HEADLINE).toEqual(["Legs can perform this trace."]);

      await browser.evaluate(watchImages);
      await click("Download PNG");
      const image = () => browser.evaluate(() => window.image ?? {});
      await expectNow
        .poll(async () => (await image()).width)
        .toBeGreaterThan(50);
      expect((await image()).colours).toBeGreaterThan(10);
    },
  );
}
