import {
  analyze,
  check,
  compose,
  editableComponent,
} from "../../package/node.js";
import {
  answer,
  board,
  caption,
  centreOf,
  connect,
  dragBy,
  expectText,
  fill,
  form,
  label,
  openDrawing,
  state,
  textOf,
  use,
} from "./drawing.js";
import { frame, test } from "./host.js";
import {
  appendText,
  button,
  chip,
  currentText,
  downloaded,
  editor,
  expect,
  expectAccessible,
  graph,
  linkTo,
  read,
  region,
  replaceText,
  settled,
  tab,
} from "./support.js";

const LEGS = `actions { walk, run, rest }
component Legs {
  initial fresh
  fresh -> tired: walk, run @ 3 # both tire
  tired -> fresh: rest
}
check wakes: Legs |= G F Legs.fresh`;
const withoutPlaces = async (page) =>
  (await textOf(page)).replace(/ *#@.*\n/g, "");
const expectLines = (page, text) =>
  expect.poll(() => withoutPlaces(page)).toBe(text);
const placeIn = async (page, name) =>
  new RegExp(`#@ ${name} (.*) (.*)`)
    .exec(await textOf(page))
    ?.slice(1)
    .map(Number);

function meaningOf(text) {
  const { components, systems, checks, actions } = analyze(text);
  const graphOf = ({ name }) => {
    const { states, transitions, threshold } = compose(text, name, {
      ignoreThreshold: true,
    });
    const steps = transitions.map(({ from, action, preference, to }) =>
      [states[from], action, preference, states[to]].join(" "),
    );
    return { name, threshold, initial: states[0], steps: steps.sort() };
  };
  return {
    actions: actions.map(({ name, group }) => `${name} ${group}`).sort(),
    graphs: [...components, ...systems].map(graphOf),
    checks: checks.map(({ location: _, ...rest }) => rest),
    results: check(text).map(({ verdict, diagnosis }) => [
      verdict,
      diagnosis?.suspects,
    ]),
  };
}

test("the README's robot is drawn from an empty model, without the editor", async ({
  page,
}) => {
  const [, robot] = /```sca\n(.*?)```/s.exec(read("README.md"));
  const { components, systems, checks } = analyze(robot);
  await page.goto("./");
  await button(page, /^Models/).click();
  await button(page, "Empty model").click();
  await button(page, "draw one").click();
  await expectText(page, "");
  await expectAccessible(page);
  await editor(page).evaluate((element) =>
    element.addEventListener("focus", () =>
      Object.assign(window, { wasInEditor: true }),
    ),
  );

  for (const { name, threshold } of components) {
    const { states, arrows } = editableComponent(robot, name);
    await use(page, "Add component", {
      Name: name,
      "First state": states.find(({ initial }) => initial).name,
    });
    for (const other of states.filter(({ initial }) => !initial))
      await use(page, "Add state", { Name: other.name });
    for (const { ends, action, preference } of arrows.map(
      ({ arrow }) => arrow,
    )) {
      if (ends) await connect(page, ...ends);
      else {
        await button(page, "Add transition").click();
        await form(page).getByLabel("From").selectOption("every state");
      }
      await answer(page, { Action: action, Preference: preference });
    }
    await use(page, "Threshold", { Threshold: threshold });
  }
  await use(page, "System", { Name: systems[0].name });
  await button(page, "Add check").click();
  await form(page)
    .getByLabel("Expected to fail")
    .setChecked(checks[0].expected === "fails");
  await answer(page, { Name: checks[0].name, Formula: checks[0].formula });

  await expect(chip(page, checks[0].name)).toContainText(
    check(robot)[0].verdict,
  );
  const text = await currentText(page);
  expect(meaningOf(text)).toEqual(meaningOf(robot));
  expect(analyze(text).diagnostics).toEqual([]);
  expect(await page.evaluate(() => window.wasInEditor)).toBeUndefined();
});

test("by mouse, each gesture is a small edit and one step of the history", async ({
  page,
}) => {
  await openDrawing(page, LEGS);
  const texts = [LEGS];
  const expectStep = async (...changes) => {
    await expect.poll(() => textOf(page)).not.toBe(texts.at(-1));
    const before = texts.at(-1).replace(/ *#@.*\n/g, "");
    await expectLines(
      page,
      changes.reduce(
        (text, [old, fresh]) => text.replaceAll(old, fresh),
        before,
      ),
    );
    texts.push(await textOf(page));
  };
  const home = await centreOf(state(page, "fresh"));

  await label(page, "run @ 3").dblclick();
  await answer(page, { Preference: "4" });
  await expectStep([
    "walk, run @ 3 # both tire",
    "walk @ 3 # both tire\n  fresh -> tired: run @ 4",
  ]);
  await state(page, "fresh").dblclick();
  await answer(page, { Name: "keen" });
  await expectStep(["fresh", "keen"]);
  expect(await textOf(page)).not.toContain("#@");
  const { x, y } = await centreOf(state(page, "keen"));
  expect(Math.hypot(x - home.x, y - home.y)).toBeLessThan(1);

  const spot = { x: home.x - 170, y: home.y + 90 };
  await page.mouse.dblclick(spot.x, spot.y);
  await answer(page, { Name: "asleep" });
  await expectStep();
  const added = await centreOf(state(page, "asleep"));
  expect(Math.hypot(added.x - spot.x, added.y - spot.y)).toBeLessThan(10);
  await expect(caption(page)).toContainText("asleep, not connected yet");

  await connect(page, "asleep", "keen");
  await answer(page, { Action: "wake" });
  await expect(page.locator(".remark")).toHaveText(
    "Declared wake among the actions.",
  );
  await expectStep(
    ["rest }", "rest, wake }"],
    ["rest\n", "rest\n  asleep -> keen: wake\n"],
  );
  await state(page, "asleep").click();
  await button(page, "Make initial").click();
  await expectStep(["initial keen", "initial asleep"]);
  await dragBy(page, state(page, "tired"), 60, 60);
  await expectStep();
  await label(page, "run @ 4").click();
  await button(page, "Delete").click();
  await expectStep(["  keen -> tired: run @ 4\n", ""]);
  await state(page, "tired").click();
  await button(page, "Delete").click();
  await expectStep(
    ["keen -> tired: walk @ 3 ", ""],
    ["  tired -> keen: rest\n", ""],
  );

  for (const text of texts.toReversed().slice(1)) {
    await button(page, "Undo").click();
    await expectText(page, text);
  }
  await expect(button(page, "Undo")).toBeDisabled();
  await button(page, "Redo").click();
  await expectText(page, texts[1]);
  await editor(page).press("ControlOrMeta+z");
  await expectText(page, LEGS);
  await expect(label(page, "run @ 3")).toBeVisible();
});

test("by keyboard alone, and the focus stays on the drawing", async ({
  page,
}) => {
  await openDrawing(page, LEGS);
  const { keyboard } = page;
  const press = async (key, words) => {
    await keyboard.press(key);
    await expect(caption(page).locator("[aria-live]")).toContainText(words);
    await expect(board(page)).toBeFocused();
  };
  const type = async (key, text) => {
    await keyboard.press(key);
    await expect(form(page).locator("input:focus")).toHaveCount(1);
    await keyboard.type(text);
  };
  await button(page, "Add check").focus();
  await press("Tab", "Select anything");
  await expect(page.getByText("Shift+arrow move")).toBeVisible();
  await press("ArrowRight", "fresh, initial");
  await press("ArrowDown", "walk @ 3");
  await press("ArrowDown", "run @ 3");
  await type("Enter", "sprint");
  await expectAccessible(page);
  await press("Enter", "sprint @ 3");
  await type("s", "never");
  await press("Escape", "sprint @ 3");
  await type("s", "hurt");
  await press("Enter", "hurt, not connected yet");
  await type("t", "rest");
  await keyboard.press("Shift+Tab");
  await keyboard.press("Home");
  await keyboard.press("Tab");
  await press("Enter", "hurt → fresh: rest");
  await press("ArrowUp", /^hurt$/);
  await press("i", "hurt, initial");
  await type("F2", "lame");
  await press("Enter", "lame, initial");

  const [x, y] = await placeIn(page, "lame");
  await keyboard.down("Shift");
  for (let repeats = 0; repeats < 3; repeats += 1)
    await keyboard.down("ArrowDown");
  await keyboard.up("ArrowDown");
  await keyboard.up("Shift");
  await expect
    .poll(async () => (await placeIn(page, "lame"))[1] - y)
    .toBeGreaterThan(50);
  await press("ControlOrMeta+z", "lame");
  await expect.poll(() => placeIn(page, "lame")).toEqual([x, y]);

  await press("ArrowLeft", /^tired$/);
  await press("Delete", "Select anything");
  await expectLines(
    page,
    `actions { walk, run, rest, sprint }
component Legs {
  initial lame
  # both tire
  lame -> fresh: rest
}
check wakes: Legs |= G F Legs.fresh`,
  );
});

test.describe("on a phone", () => {
  test.use({
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
    colorScheme: "dark",
  });

  test("a finger moves, connects and edits, and the page holds still", async ({
    page,
    context,
  }) => {
    await openDrawing(page, LEGS);
    await board(page).scrollIntoViewIfNeeded();
    const device = await context.newCDPSession(page);
    const swipe = async (from, to) => {
      const touch = (type, ...touchPoints) =>
        device.send("Input.dispatchTouchEvent", { type, touchPoints });
      await touch("touchStart", from);
      for (const share of [0.3, 0.6, 1])
        await touch("touchMove", {
          x: from.x + share * (to.x - from.x),
          y: from.y + share * (to.y - from.y),
        });
      await touch("touchEnd");
    };
    const [before, start] = [
      await board(page).boundingBox(),
      await centreOf(state(page, "tired")),
    ];
    await swipe(start, { x: start.x - 20, y: start.y - 60 });
    await expect.poll(() => placeIn(page, "tired")).toBeDefined();
    expect(start.y - (await centreOf(state(page, "tired"))).y).toBeGreaterThan(
      40,
    );
    expect((await board(page).boundingBox()).y).toBe(before.y);

    await state(page, "fresh").tap();
    await expect(caption(page)).toContainText("fresh, initial");
    await swipe(
      await centreOf(board(page).locator(".handle path")),
      await centreOf(state(page, "tired")),
    );
    await expect(button(form(page), "Add")).toBeInViewport({ ratio: 1 });
    await expectAccessible(page);
    await answer(page, { Action: "rest", Preference: "1" });

    await label(page, "run @ 3").tap();
    await label(page, "run @ 3").tap();
    await answer(page, { Action: "hop" });
    await state(page, "tired").tap();
    await state(page, "tired").tap();
    await expect(form(page).getByLabel("Name")).toBeFocused();
    await answer(page, { Name: "worn" });
    await button(page, "Make initial").tap();
    await expectLines(
      page,
      `actions { walk, run, rest, hop }
component Legs {
  initial worn
  fresh -> worn: walk, hop @ 3 # both tire
  worn -> fresh: rest
  fresh -> worn: rest @ 1
}
check wakes: Legs |= G F Legs.fresh`,
    );
    expect(
      await page.evaluate(() => document.documentElement.scrollWidth),
    ).toBe(390);
  });
});

test("a component with variables is drawn as written, and keeps its guards and updates", async ({
  page,
}) => {
  const warehouse = read("examples/warehouse.sca");
  await openDrawing(page, warehouse);
  await page.getByLabel("Component to draw").selectOption("Battery");
  await label(
    page,
    "loop east @ FULL - level when level > 0 do level = level - 1",
  ).dblclick();
  await expect(form(page).getByLabel("When")).toHaveValue("level > 0");
  await answer(page, { Preference: "1" });
  const clauses = "when level > 0 do level = level - 1";
  expect(await currentText(page)).toBe(
    warehouse.replace(
      `loop north, east @ FULL - level\n    ${clauses}`,
      `loop north @ FULL - level\n    ${clauses}\n  loop east @ 1 ${clauses}`,
    ),
  );
});

test("what a loop made says so, and leads to its line", async ({ page }) => {
  const text = `actions { tick }
component Clock {
  initial t[0]
  for i in 0..1 { t[i] -> t[1 - i]: tick @ i }
}
for i in 0..1 { component Bell[i] { initial still; loop tick } }
system Tower = Clock * Bell[0..1]`;
  await openDrawing(page, text);
  const selected = () => page.evaluate(() => String(getSelection()));
  await label(page, "tick @ 1").click();
  await expect(caption(page)).toContainText("Made by a for loop.");
  await expect(button(page, /^(Edit|Delete)$/)).toHaveCount(0);
  await page.keyboard.press("Delete");
  await expect(page.locator(".remark")).toContainText(
    "A for loop makes this transition",
  );
  await expectAccessible(page);
  await button(caption(page), "Go to line 4").click();
  await expect(editor(page)).toBeFocused();
  await expect.poll(selected).toBe("t[i] -> t[1 - i]: tick @ i");
  await state(page, "t[1]").click();
  await expect(caption(page)).toContainText("Made by a computed index.");

  await page.getByLabel("Component to draw").selectOption("Bell[1]");
  await expect(caption(page)).toContainText("A for loop makes Bell[1]");
  await expect(button(page, "Add state")).toBeDisabled();
  await button(page, "Go to line 6").click();
  await expect.poll(selected).toBe("Bell[i]");
  await expectText(page, text);
});

test("a refused gesture says why, and leaves the text and the form as they are", async ({
  page,
}) => {
  await openDrawing(page, LEGS);
  await state(page, "tired").dblclick();
  for (const [name, reason] of [
    ["<b>x</b>", "<b>x</b> cannot name a state"],
    ["loop", "loop is a word of the language"],
    ["fresh", "already has a state fresh"],
  ]) {
    await fill(page, { Name: name });
    await expect(form(page).getByRole("alert")).toContainText(reason);
  }
  await expectAccessible(page);
  await expectText(page, LEGS);

  await button(page, "Cancel").click();
  await label(page, "rest").dblclick();
  const without = LEGS.replace("fresh: rest", "fresh: walk");
  await replaceText(page, without);
  await fill(page, { Preference: "2" });
  await expect(form(page).getByRole("alert")).toContainText(
    "no longer has this transition",
  );
  await appendText(page, " &");
  await fill(page, { Preference: "2" });
  await expect(form(page).getByRole("alert")).toContainText(
    "Mend the text first",
  );
  await expectText(page, `${without} &`);
});

test("edits that arrive after the text has changed are dropped", async ({
  page,
}) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message?.name === "gestureEdits")
        window.release = () => post.call(this, message);
      else post.call(this, message);
    };
  });
  await openDrawing(page, LEGS);
  await label(page, "rest").click();
  await button(page, "Delete").click();
  await page.waitForFunction(() => window.release);
  await replaceText(page, `# moved down\n${LEGS}`);
  await page.evaluate(() => window.release());
  await expect(page.locator(".remark")).toContainText(
    "The text changed meanwhile",
  );
  await expectText(page, `# moved down\n${LEGS}`);
});

test("places survive an edit, a rename, a reload and a link, and are in each figure", async ({
  page,
  browser,
}) => {
  await openDrawing(page, LEGS);
  const fresh = await centreOf(state(page, "fresh"));
  const tired = await centreOf(state(page, "tired"));
  await dragBy(
    page,
    state(page, "tired"),
    fresh.x - tired.x - 220,
    fresh.y - tired.y + 110,
  );
  await expect.poll(() => placeIn(page, "tired")).toBeDefined();
  const [from, to] = [
    await placeIn(page, "fresh"),
    await placeIn(page, "tired"),
  ];
  const wanted = [to[0] - from[0], to[1] - from[1]];
  expect(wanted[0]).toBeLessThan(-150);
  const apart = ([a, b]) => [0, 1].map((axis) => Math.round(b[axis] - a[axis]));
  const expectPlaced = (page, name) => {
    const centre = (name) =>
      state(page, name).evaluate(({ previousSibling: circle }) => [
        circle.cx.baseVal.value,
        circle.cy.baseVal.value,
      ]);
    return expect
      .poll(async () => apart([await centre("fresh"), await centre(name)]))
      .toEqual(wanted);
  };

  await appendText(page, "\ncheck rests: Legs |= G F rest");
  await expect(chip(page, "rests")).toBeVisible();
  await expectPlaced(page, "tired");
  await button(page, "Rename").click();
  await answer(page, { Name: "worn" });
  await expectPlaced(page, "worn");
  await page.reload();
  await expect(graph(page)).toHaveAccessibleName(/^Graph of Legs/);
  await expectPlaced(page, "worn");

  await button(page, "Share").click();
  await settled(page);
  const link = await page
    .getByRole("textbox", { name: "Link", exact: true })
    .inputValue();
  await page.keyboard.press("Escape");
  const other = await browser.newPage();
  await other.goto(link);
  await expectPlaced(other, "worn");
  await other.close();

  for (const view of ["Graph", "Draw"]) {
    await tab(page, view).click();
    await expectPlaced(page, "worn");
    const pointsIn = async (name, pattern) => {
      const { bytes } = await downloaded(page, button(page, name));
      return [...String(bytes).matchAll(pattern)].map((found) =>
        found.slice(1).map(Number),
      );
    };
    expect(
      apart(
        await pointsIn(
          "Download SVG",
          /<text(?=[^>]* x="(.*?)")(?=[^>]* y="(.*?)")[^>]*>(?:fresh|worn)</g,
        ),
      ),
    ).toEqual(wanted);
    await button(page, "Export").click();
    const tikz = apart(await pointsIn("TikZ", /\(s\d\) at \((.*?), (.*?)\)/g));
    expect(Math.hypot(tikz[0] - wanted[0], tikz[1] - wanted[1])).toBeLessThan(
      2,
    );
    expect(apart(await pointsIn("DOT", /\d \[.*pos="(.*),(.*)!"/g))).toEqual([
      wanted[0],
      -wanted[1],
    ]);
    await page.keyboard.press("Escape");
  }
});

test("an embed can be drawn on only if its model is editable", async ({
  page,
  host,
}) => {
  const embed = (attributes) =>
    `<sca-playground ${attributes}><script type="text/sca">${LEGS}</script></sca-playground>`;
  await host(embed("") + embed("readonly") + embed("exercise"));
  await tab(frame(page), "Draw").click();
  await label(frame(page), "rest").dblclick();
  await answer(frame(page), { Preference: "2" });
  await expect(editor(frame(page))).toContainText("tired -> fresh: rest @ 2");
  for (const index of [1, 2]) {
    await page.locator("sca-playground").nth(index).scrollIntoViewIfNeeded();
    await expect(tab(frame(page, index), "Graph")).toBeVisible();
    await expect(tab(frame(page, index), "Draw")).toHaveCount(0);
  }
});

test("an exercise is solved by drawing, and what it locks stays as it is", async ({
  page,
  host,
}) => {
  await host(`<sca-playground><script type="text/sca">
#? exercise: component
#? edit: Legs
actions { run, rest }
component Mind { initial calm; loop run, rest }
component Legs { initial fresh; fresh -> fresh: run, rest }
system Robot = Mind * Legs
check rests: Robot |= G (run -> X rest) & G F Legs.fresh
keep training: Robot = (run, rest)^w
</script></sca-playground>`);
  const embed = frame(page);
  const status = region(embed, "Exercise").getByRole("status").first();
  await expect(status).toContainText("Not yet");
  await tab(embed, "Draw").click();
  await expect(
    embed.getByLabel("Component to draw").locator("option"),
  ).toHaveText(["Legs"]);
  await expect(button(embed, /^(Add component|System|Add check)$/)).toHaveCount(
    0,
  );
  const before = await textOf(embed);

  await state(embed, "fresh").dblclick();
  await fill(embed, { Name: "keen" });
  await expect(form(embed).getByRole("alert")).toContainText(
    "this exercise locks",
  );
  await button(embed, "Add transition").click();
  await fill(embed, { Action: "fly" });
  await expect(form(embed).getByRole("alert")).toContainText(
    "has no action fly",
  );
  await expectText(embed, before);

  await use(embed, "Add state", { Name: "tired" });
  await button(embed, "Add transition").click();
  await form(embed).getByLabel("To", { exact: true }).selectOption("fresh");
  await answer(embed, { Action: "rest" });
  await label(embed, "run").dblclick();
  await form(embed).getByLabel("To", { exact: true }).selectOption("tired");
  await answer(embed, {});
  await expect(status).toContainText("Solved.");
});

test("at 1280 × 720 the drawing and its tools leave the rest on screen", async ({
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto(linkTo(read("examples/drone.sca")));
  await tab(page, "Draw").click();
  await expect(state(page, "q[0]")).toBeVisible();
  const all = [
    page.locator(".timeline"),
    button(page, /^Repair/),
    ...(await board(page).locator("text").all()),
  ];
  for (const part of all) await expect(part).toBeInViewport({ ratio: 0.99 });
  expect((await page.locator(".draw-tools").boundingBox()).height).toBeLessThan(
    40,
  );
});
