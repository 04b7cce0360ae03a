// Models with variables, in the editor and in the views.
import {
  button,
  chip,
  editor,
  expect,
  graph,
  linkTo,
  read,
  region,
  tab,
  test,
  warehouseAt,
} from "./support.js";

const TANK = `actions { fill, drain }
component Tank {
  initial shut
  var depth: 0..3 = 0
  shut -> ajar: fill when depth < 3 do depth := depth + 1
  ajar -> shut: drain do depth = 0
}
prop dry = Tank.depth == 0
check c: Tank |= AGEF dry & F[0..2] Tank.ajar`;

const line = (page, text) =>
  editor(page).locator(".cm-line", { hasText: text }).first();
const offers = (page) =>
  page.getByRole("listbox").locator(".cm-completionLabel");

async function open(page, text) {
  await page.goto(linkTo(text));
  await expect(graph(page)).toBeVisible();
}

/** Rests the pointer on the last `word` of the line that has `text`. */
async function hover(page, text, word) {
  const { x, y } = await line(page, text).evaluate((element, word) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    const range = document.createRange();
    while (walker.nextNode()) {
      const at = walker.currentNode.data.lastIndexOf(word);
      if (at < 0) continue;
      range.setStart(walker.currentNode, at);
      range.setEnd(walker.currentNode, at + word.length);
    }
    const { left, top, width, height } = range.getBoundingClientRect();
    return { x: left + width / 2, y: top + height / 2 };
  }, word);
  await page.mouse.move(0, 0);
  await expect(page.locator(".hover-facts")).toHaveCount(0);
  await page.mouse.move(x, y, { steps: 2 });
  return page.locator(".hover-facts");
}

test("the words of variables and branching are coloured", async ({ page }) => {
  await open(page, TANK);
  const keywords = (text) => line(page, text).locator(".syntax-keyword");
  await expect(keywords("var depth")).toHaveText(["var"]);
  await expect(keywords("shut -> ajar")).toHaveText(["when", "do"]);
  await expect(keywords("prop dry")).toHaveText(["prop"]);
  await expect(line(page, "check c").locator(".syntax-logic")).toHaveText([
    "AGEF",
    "&",
    "F",
  ]);
});

test("the same words are plain where they are names", async ({ page }) => {
  await open(
    page,
    `actions { others, count, prop, A, do }
component G {
  initial var
  var -> when: do
  when -> var: count, prop, A
  loop others
}
check c: G |= A U G.when | A`,
  );
  await expect(chip(page, "c fails")).toBeVisible();
  await expect(editor(page).locator(".syntax-keyword")).toHaveText([
    "actions",
    "component",
    "initial",
    "loop",
    "check",
  ]);
  await expect(editor(page).locator(".syntax-logic")).toHaveText(["U", "|"]);
});

test("a dot offers a component's locations and variables", async ({ page }) => {
  await open(page, read("examples/philosophers.sca"));
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type("check c: Table |= F Diner[0].");
  await expect(offers(page)).toHaveText(["eats", "thinks", "waits"]);

  await open(page, TANK);
  await expect(chip(page, "c holds")).toBeVisible();
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type(" & Tank.");
  await expect(offers(page)).toHaveText(["depth", "ajar", "shut"]);
});

test("props complete, and variables inside their component", async ({
  page,
}) => {
  await open(page, TANK);
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type(" & d");
  await expect(offers(page).filter({ hasText: "dry" })).toHaveCount(1);
  await expect(offers(page).filter({ hasText: "depth" })).toHaveCount(0);
  await page.keyboard.press("Escape");
  await line(page, "ajar -> shut").click();
  await page.keyboard.press("End");
  await page.keyboard.type(" * dep");
  await expect(page.getByRole("option", { name: "depth" })).toContainText(
    "variable, 0..3",
  );
});

test("names and operators explain themselves on hover", async ({ page }) => {
  await open(page, TANK);
  for (const [text, word, fact] of [
    ["ajar -> shut", "depth", "Variabledepth, of TankRange0..3"],
    ["prop dry", "depth", "Range0..3"],
    ["ajar -> shut", "shut", "Locationshut, of Tank"],
    ["ajar -> shut", "drain", "Actiondrain"],
    ["check c", "ajar", "Locationajar, of Tank"],
    ["check c", "dry", "FormulaTank.depth == 0"],
    ["prop dry", "Tank", "Locationsshut, ajarVariablesdepth: 0..3States2"],
    ["check c", "AGEF", "Eon some behavior"],
    ["check c", "F", "F[a..b]"],
    ["shut -> ajar", "when", "only in states where"],
  ])
    await expect(await hover(page, text, word)).toContainText(fact);
});

test("timelines and the simulator mark what a step changes", async ({
  page,
}) => {
  await page.goto(linkTo(warehouseAt(1), { check: "can_deliver" }));
  const changes = (name) =>
    region(page, "Timeline").getByRole("row", { name }).locator("mark");
  await expect(changes(/^Floor/)).toHaveText(["x=1", "y=1"]);
  await expect(changes(/^Gripper/)).toHaveText(["full", "empty"]);
  await tab(page, "Simulator").click();
  const north = button(region(page, "Runs"), /^north/);
  await expect(north.locator("mark")).toHaveText(["y=1", "level=4"]);
  await north.click();
  await expect(changes(/^Battery/)).toHaveText(["level=4"]);
});

test("a state with many variables is whole only at the current step", async ({
  page,
}) => {
  await open(
    page,
    `actions { set } component Bits { initial on; var b[0..7]: bool = false
       loop set do b[5] = !b[5] } check c: Bits |= G !Bits.b[5]`,
  );
  const states = region(page, "Timeline").locator(".local-state");
  await expect(states).toHaveText([
    /^on b\[0\].*b\[7\]=false$/,
    "on b[5]=true …",
  ]);
  await button(page, "Next step").click();
  await expect(states.last()).toContainText("b[4]=false b[5]=true b[6]=false");
  await button(page, "Unfold").click();
  await expect(graph(page).locator(".node.current > text")).toHaveText(
    "b[5]=true",
  );
});

test("a system with best offers only its best steps", async ({ page }) => {
  await page.goto(linkTo(warehouseAt(1), { check: "stays_near" }));
  await tab(page, "Simulator").click();
  await button(region(page, "Runs"), /^north/).click();
  await expect(
    page.getByRole("list", { name: "Enabled actions" }).getByRole("button"),
  ).toHaveText([/^south/, /^wait/]);
});
