// A seeded walk over the page's controls. After every step, what was typed is kept, only what was asked
// for has changed and can be undone, and no verdict has been shown as that of another text.
import { check } from "../../package/node.js";
import { slowEngine } from "./slow-engine.js";
import { button, editor, expect, linkTo, settled, test } from "./support.js";

const SEED = Number(process.env.WALK_SEED ?? 1);
const STEPS = Number(process.env.WALK_STEPS ?? 70);
/** Slow enough that an old result would be drawn, if it were not dimmed. */
const ENGINE_MS = 25;

/** Short enough that the editor has all of it on the page. */
const MODEL = `actions { east, north, rest }
component Legs {
  threshold 3
  var x: 0..2 = 0; var y: 0..1 = 0
  loop east @ x + 1 when x < 2 do x = x + 1
  loop north @ 2 when y < 1 do y = y + 1
  loop rest do x = 0, y = 0
}
component Mind { threshold 1; initial keen; loop east, north @ 1; loop rest }
system Robot = Legs * Mind
check near: Robot |= G Legs.x < 2
check roams: Robot |= EF Legs.y == 1
keep stroll: Robot = (east, rest)^w
`;

const TYPED = [
  "# a remark\n",
  "check calm: Robot |= G F rest\n",
  "check slip: Robot |= F eats\n",
  "x",
];

/** The buttons whose job is to change the text. */
const EDITS = /^(Repair|Or set|Write|Remove it|Undo|Redo|Save|Keep|\d+: )/;

function randomFrom(seed) {
  let state = seed;
  return (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
}

/** Runs in the page: notes each text with the verdicts that were drawn undimmed beside it. */
function watchFrames() {
  window.textNow = () =>
    [...document.querySelectorAll(".cm-line")]
      .map((line) => line.textContent)
      .join("\n");
  window.claims = new Set();
  const look = () => {
    for (const chip of document.querySelectorAll(".check-list .chip")) {
      const [name, verdict] = chip.textContent.split(" ");
      const isVerdict = ["holds", "fails", "vacuous"].includes(verdict);
      if (isVerdict && !chip.closest(".stale"))
        claims.add(JSON.stringify([textNow(), name, verdict]));
    }
    requestAnimationFrame(look);
  };
  look();
}

test("a random walk loses nothing, changes only what was asked, and shows nothing old as new", async ({
  page,
}) => {
  test.setTimeout(STEPS * 6000);
  const random = randomFrom(SEED + 1000);
  const pick = (items) => items[random(items.length)];
  const textNow = () => page.evaluate(() => textNow());
  const history = (name) => button(page.getByRole("banner"), name);
  const anyOf = async (selector) =>
    pick(
      await page
        .locator(`${selector}:not(:disabled, .outdated *)`)
        .filter({ visible: true })
        .all(),
    );
  const press = async (clickCount) => {
    const control = await anyOf(
      ":is(.results button, .problems button, .undo-redo button, .tools [type=checkbox])",
    );
    const name = await control.evaluate(
      (one) => one.getAttribute("aria-label") ?? one.textContent.trim(),
    );
    // Playing never ends, and drawing has a walk of its own.
    if (/^(Play|Auto-play|Draw|Open a history)/.test(name)) return { name };
    await control.click({ clickCount, force: true });
    await page.keyboard.press("Escape");
    return {
      name,
      edits: EDITS.test(name),
      travels: /^(Undo|Redo)/.test(name),
    };
  };
  const moves = {
    click: () => press(1),
    clickAgain: () => press(1),
    doubleClick: () => press(2),
    async slide() {
      const slider = await anyOf(".thresholds [type=range]");
      await slider?.press(pick(["ArrowLeft", "ArrowRight", "Home", "End"]));
      return { edits: true };
    },
    async choose() {
      const select = await anyOf(".results select");
      const count = (await select?.locator("option").count()) ?? 0;
      if (count > 0) await select.selectOption({ index: random(count) });
      return {};
    },
    async type(before) {
      const typed = pick(TYPED);
      await editor(page).press("ControlOrMeta+End");
      await page.keyboard.insertText(typed);
      return { edits: true, expected: before + typed };
    },
    async slideAndType(before) {
      await moves.slide();
      await editor(page).press("ControlOrMeta+Home");
      await page.keyboard.type("#\n");
      await settled(page);
      expect((await textNow()).split("\n")).toHaveLength(
        before.split("\n").length + 1,
      );
      return { edits: true, travels: true };
    },
    async reload() {
      await expectClaimsTrue();
      await page.reload();
      await editor(page).waitFor();
      return {};
    },
  };
  let judged = 0;
  const expectClaimsTrue = async () => {
    const claims = await page.evaluate(() => {
      const all = [...claims];
      claims.clear();
      return all;
    });
    for (const [text, only, verdict] of claims.map((one) => JSON.parse(one))) {
      expect(check(text, { only })[0].verdict, text).toBe(verdict);
      judged += 1;
    }
  };

  await slowEngine(page, ENGINE_MS);
  await page.addInitScript(watchFrames);
  await page.goto(linkTo(MODEL));
  await expect(page.locator(".check-list .chip")).toHaveCount(2);
  for (let step = 1; step <= STEPS; step += 1) {
    const before = await textNow();
    const move = pick(Object.keys(moves));
    const { name = "", edits, travels, expected } = await moves[move](before);
    const where = `step ${step} of seed ${SEED}: ${move} ${name}`;
    await settled(page);
    const after = await textNow();

    if (!edits || expected) expect(after, where).toBe(expected ?? before);
    if (after !== before && !travels) {
      await history("Undo").click();
      await settled(page);
      expect(await textNow(), where).toBe(before);
      await history("Redo").click();
      await settled(page);
      expect(await textNow(), where).toBe(after);
    }

    const stored = await page.evaluate(() => Object.values(localStorage));
    if (after !== MODEL)
      expect(stored.join(), where).toContain(JSON.stringify(after));

    await expectClaimsTrue();
    const hasErrors = (await page.locator(".results > .error").count()) > 0;
    await expect(page.locator(".answers.fresh"), where).toHaveCount(
      hasErrors ? 0 : 1,
    );
    // Most controls are off beside an error, so the walk does not stay there long.
    if (hasErrors && random(2) === 0) {
      await editor(page).press("ControlOrMeta+a");
      await page.keyboard.insertText(MODEL);
      // Moving the cursor ends the undo step, which the next typing would join.
      await page.keyboard.press("ControlOrMeta+Home");
      await settled(page);
    }
  }
  expect(judged).toBeGreaterThan(STEPS / 2);
});
