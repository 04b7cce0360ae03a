// A teaching page of a second origin.
import { test as base, listen, read } from "./support.js";

export const ROBOT = `<script type="text/sca">
  actions { walk, run }
  component Legs { threshold 4; initial going; loop walk @ 1; loop run @ 3 }
  check unhurried: Legs |= G !run
  keep stroll: Legs = (walk)^w
</script>`;

export const test = base.extend({
  /** Opens a teaching page with this body, and collects its events in `window.events`. */
  host: async ({ page, site }, use) => {
    let html = "";
    const files = {
      "/drone.sca": { type: "text/plain", body: read("examples/drone.sca") },
      "/missing.sca": { status: 404 },
    };
    const server = await listen((path) => files[path] ?? { body: html });
    await use(async (body, { scripts = true, sandbox, path = "" } = {}) => {
      const head = `<script src="${site}embed.js"></script>
        <script>events = []; addEventListener("sca-verdicts", (event) => events.push(event.detail))</script>`;
      html = `<!doctype html><title>Course</title>${scripts ? head : ""}${body}`;
      files["/sandbox"] = {
        body: `<iframe sandbox="${sandbox}" src="/" width="1200" height="850"></iframe>`,
      };
      // Another site, and not only another port, so that the frame is a third party.
      await page.goto(
        server.origin.replace("127.0.0.1", "localhost") +
          (sandbox === undefined ? path : "/sandbox"),
      );
    });
    server.close();
  },
});

export const frame = (page, index = 0) =>
  page.locator("iframe").nth(index).contentFrame();
export const lastEvent = (page) => page.evaluate(() => events.at(-1));
