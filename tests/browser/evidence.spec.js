// What the page shows and advises for each kind of verdict.
import { check } from "../../package/node.js";
import { frame, test } from "./host.js";
import {
  button,
  chip,
  expect,
  expectAccessible,
  graph,
  linkTo,
  read,
  region,
  slider,
  tab,
  warehouseAt,
} from "./support.js";

const HOPELESS = "No threshold can mend this check.";
const verdict = (page) => region(page, "Verdict");
const headline = (page) => verdict(page).getByRole("heading");
const repairs = (page) => button(page, /^(Repair:|Or) set/);

async function expectNoBlame(page) {
  await expect(region(page, "Thresholds").getByRole("slider")).not.toHaveCount(
    0,
  );
  await expect(page.locator(".suspect, .blame, .decisive")).toHaveCount(0);
}

async function expectHopeless(page, why) {
  await expect(headline(page)).toHaveText(HOPELESS);
  await expectNoBlame(page);
  await expect(repairs(page)).toHaveCount(0);
  const words = await verdict(page).textContent();
  expect(words.split(why)).toHaveLength(2);
  expect(words).not.toMatch(/tighten|loosen|lenient|blame/i);
}

test("a failing AG EF names the state, and marks its step", async ({
  page,
}) => {
  await page.goto(linkTo(warehouseAt(2), { check: "can_get_home" }));
  await expect(headline(page)).toHaveText("Battery is to blame.");
  await expect(verdict(page)).toContainText(
    "in the state x=1 y=2, level=2, empty, from which home cannot be reached",
  );
  await expect(region(page, "Thresholds").locator(".suspect")).toHaveCount(1);
  await expect(
    button(region(page, "Timeline"), /starts where the check goes wrong/),
  ).toContainText("4 wait");
  await tab(page, "Graph").click();
  const found = graph(page).locator(".node.finding");
  await expect(found.locator("> text")).toHaveText([
    "x=1 y=2",
    "level=2",
    "empty",
  ]);
  await button(verdict(page), "Go to step 4").click();
  await expect(found).toHaveClass(/current/);
});

for (const [threshold, name] of [
  [0, "can_deliver"],
  [4, "can_get_home"],
]) {
  test(`the warehouse is repaired from ${threshold}, with a note`, async ({
    page,
  }) => {
    await page.goto(linkTo(warehouseAt(threshold), { check: name }));
    await button(page, /^(About this repair|Other repairs)$/).click();
    await expect(
      page.getByText("at 2, can_get_home does not hold"),
    ).toBeVisible();
    await button(page, "Repair: set Battery to 1").click();
    await expect(chip(page, "holds")).toHaveCount(5);
  });
}

test("an E that holds shows its witness", async ({ page }) => {
  await page.goto(linkTo(warehouseAt(1), { check: "can_deliver" }));
  await expect(headline(page)).toContainText("Some behavior of Robot");
  await expect(tab(page, "Witness")).toHaveAttribute("aria-selected", "true");
  await expect(verdict(page)).toContainText("Robot does drop at step 4.");
  await button(page, "Explain").click();
  await expect(region(page, "Runs")).toContainText("satisfies F drop");
  await expect(button(region(page, "Timeline"), "4 drop")).toBeVisible();
  await tab(page, "Graph").click();
  await expect(graph(page).locator(".label.current")).toHaveText("east");
  await expectNoBlame(page);
});

test("an E that fails shows no run, and the threshold that has one", async ({
  page,
}) => {
  await page.goto(linkTo(warehouseAt(0), { check: "can_deliver" }));
  await expect(verdict(page)).toContainText(
    "There is no behavior of Robot that satisfies F drop at threshold 0.",
  );
  await expect(verdict(page)).toContainText("to 1, and there is such a");
  await tab(page, "Graph").click();
  await button(page, "Show all").click();
  await expect(graph(page).locator(".node")).toHaveCount(40);
  await expectNoBlame(page);
  await expect(region(page, "Timeline")).toHaveCount(0);
  await expect(graph(page).locator(".on-run")).toHaveCount(0);
});

test("a check that no threshold mends says so once, and blames nobody", async ({
  page,
}) => {
  await page.goto(
    linkTo(`actions { walk, drop }
      component Legs { threshold 2; initial going; loop walk @ 1; loop drop @ 2 }
      check delivers: Legs |= F drop`),
  );
  await expectHopeless(page, "Legs has no behavior");
  await expect(region(page, "Timeline")).toContainText("walk, 1");
});

test("blame is withdrawn when the search for a repair finds none", async ({
  page,
}) => {
  // Too large for the advice that comes with a verdict.
  const text = `actions { right, up, reset }
    component Grid {
      threshold 1; var x: 0..299 = 0; var y: 0..299 = 0
      loop right when x < 299 do x = x + 1
      loop up when y < 299 do y = y + 1
      loop reset @ 1 do x = 0, y = 0
    }
    check c: Grid |= G !reset`;
  expect(check(text)[0].advice).toMatchObject({
    direction: "unexplored",
    blames: true,
  });
  await page.goto(linkTo(text));
  await expectHopeless(page, "Grid has no behavior");
});

test("a vacuous check is told to loosen only where that helps", async ({
  page,
}) => {
  await page.goto(
    linkTo(`actions { a, b }
      component C { threshold 1; initial s; loop a @ 2 }
      check mendable: C |= G a
      check hopeless: C |= F b`),
  );
  await expect(headline(page)).toContainText("C has no behavior");
  await expect(verdict(page)).toContainText("Loosen the composed threshold");
  await chip(page, "hopeless vacuous").click();
  await expectHopeless(page, "C has no behavior");
});

test("a system that is stuck is told to loosen", async ({ page }) => {
  await page.goto(
    linkTo(`actions { a, b }
      component C { threshold 1; initial s; s -> t: a; t -> t: b @ 2 }
      system S = C with halt
      check live: S |= G !halt`),
  );
  await expect(verdict(page)).toContainText(
    "S is stuck in t. Its way on, b, costs 2",
  );
  await expectNoBlame(page);
  await button(page, "Repair: set C to 2").click();
  await expect(chip(page, "live holds")).toBeVisible();
});

test("a trace that ends in halt convicts no lenient threshold", async ({
  page,
}) => {
  await page.goto(linkTo(read("tests/faults/stuck.sca")));
  await tab(page, "Observed trace").click();
  await button(page, /^trace stuck/).click();
  await expect(region(page, "Runs")).toContainText("S is stuck in t.");
  await expect(region(page, "Timeline").locator("th.ending")).toHaveText(
    "halt",
  );
  await expect(page.locator(".suspect, .blame")).toHaveCount(0);
});

test("a check that overlooks a deadlock warns, and shows the way", async ({
  page,
}) => {
  await page.goto(
    linkTo(`actions { a, b, c }
      component C { initial s; s -> s: a; s -> t: b; t -> u: c }
      check lively: C |= G F a
      check starts: C |= !c`),
  );
  await expect(chip(page, "lively holds but can deadlock")).toBeVisible();
  await expect(chip(page, "starts")).toHaveText("starts holds");
  await expect(verdict(page).locator(".caution")).toHaveText([
    /lively would fail with halt: C is in a deadlock after b, c/,
  ]);
  await expect(region(page, "Timeline").getByRole("columnheader")).toHaveText([
    "1 b",
    "2 c",
    "deadlock",
  ]);
  await expect(graph(page).locator(".node.deadlock")).toHaveClass(/on-run/);
});

test("a counterexample that is cut short has its whole length", async ({
  page,
}) => {
  await page.goto(
    linkTo(`actions { a }
      component Ring { var at: 0..99999 = 0; loop a do at = (at + 1) % 100000 }
      for k in 1..80 { component P[k] { initial p; loop a } }
      system S = Ring * P[1..80]
      check c: S |= G !a`),
  );
  await expect(chip(page, "c fails")).toBeVisible({ timeout: 80_000 });
  await expect(region(page, "Runs")).toContainText("a loop of 100,000 steps");
});

test("a sweep follows a verdict that changes in both directions", async ({
  page,
}) => {
  await page.goto(
    linkTo(`${warehouseAt(1)}check both: Robot |= EF drop & AG EF home`),
  );
  await tab(page, "Sweep").click();
  const sweep = region(page, "Sweep of both");
  await expect(sweep).toContainText(
    "fails from 0, then holds from 1, then fails from 2.",
  );
  for (const band of ["0: fails", "1: holds", "2: fails"])
    await expect(button(sweep, band)).toBeVisible();
});

test("a sweep without a plot lists where the verdict changes", async ({
  page,
}) => {
  await page.goto(
    linkTo(`semiring set(x, y) actions { a, b }
      component C { threshold {}; initial s; loop a; loop b @ {y} }
      check c: C |= EF b`),
  );
  await tab(page, "Sweep").click();
  await expect(region(page, "Sweep of c")).toContainText(
    "fails from {x, y} and holds from {y}.",
  );
});

test("the warehouse works as an exercise", async ({ page, host }) => {
  await host(
    `<sca-playground exercise><script type="text/sca">${warehouseAt(3)}</script></sca-playground>`,
  );
  const embed = frame(page);
  await expect(verdict(embed)).toContainText("home cannot be reached");
  await expect(repairs(embed)).toHaveCount(0);
  await slider(embed, "Battery").fill("1");
  await expect(embed.locator(".goal")).toContainText("Solved.");
});

for (const colorScheme of ["light", "dark"]) {
  test(`findings and caveats are accessible in the ${colorScheme} theme`, async ({
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    for (const [text, name, shown] of [
      [warehouseAt(2), "can_get_home", ".robot"],
      [read("examples/patrol.sca"), "comes_home", ".caveat"],
    ]) {
      await page.goto(`./${linkTo(text, { check: name })}`);
      await expect(page.locator(shown)).toBeVisible();
      await expectAccessible(page);
    }
  });
}
