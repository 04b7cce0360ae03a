// The map of two variables, and the plots under the timeline.
import { expectReadable, PHONE, PROJECTOR } from "./figures.js";
import {
  button,
  downloaded,
  expect,
  expectAccessible,
  linkTo,
  read,
  region,
  slider,
  tab,
  test,
  warehouseAt,
} from "./support.js";

const floor = (page) => page.getByRole("img", { name: /^Map of/ });
const key = (page) => page.getByRole("list", { name: "Key" });

/** The values of the axes at the middle of the robot, as their labels tell them. */
function robotAt(page) {
  return floor(page).evaluate((svg) => {
    const middle = (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2, text: element.textContent };
    };
    const robot = middle(svg.querySelector(".robot:not(.other)"));
    const nearest = (selector, axis) =>
      [...svg.querySelectorAll(selector)]
        .map(middle)
        .filter(({ text }) => /^\d+$/.test(text))
        .sort(
          (a, b) =>
            Math.abs(a[axis] - robot[axis]) - Math.abs(b[axis] - robot[axis]),
        )[0].text;
    return `${nearest(".axis text:not([text-anchor])", "x")} ${nearest(".axis text[text-anchor]", "y")}`;
  });
}

test.use({ viewport: PROJECTOR });

test("x and y open as a map, whose stranded cells follow the threshold", async ({
  page,
}) => {
  await page.goto(linkTo(warehouseAt(1), { check: "can_get_home" }));
  await expect(floor(page)).toHaveAccessibleName(
    /by Floor.x and Floor.y.*Shaded: none/,
  );
  await expect(key(page)).toContainText("stranded nowhere");
  await slider(page, "Battery").fill("2");
  await expect(key(page)).toContainText(
    /stranded in \d cells?, with no way to home/,
  );
  const shaded = async () =>
    (await floor(page).locator(".violating").getAttribute("d")).split("M")
      .length - 1;
  const some = await shaded();
  await expect(key(page)).toContainText(`stranded in ${some} cells`);
  await slider(page, "Battery").press("End");
  await expect.poll(shaded).toBeGreaterThan(some);
  await expectReadable(page, floor(page));
  await expect(floor(page)).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);
  await page.setViewportSize(PHONE);
  await expect
    .poll(async () => (await floor(page).boundingBox()).x)
    .toBeLessThan(200);
  await expectReadable(page, floor(page));
});

test("the robot walks a witness and a simulation", async ({ page }) => {
  await page.goto(linkTo(warehouseAt(1), { check: "can_deliver" }));
  await expect(floor(page).locator(".trail path").first()).toBeAttached();
  for (const place of ["0 0", "1 0", "1 0", "1 1"]) {
    await expect.poll(() => robotAt(page)).toBe(place);
    await button(page, "Next step").click();
  }
  await tab(page, "Simulator").click();
  await button(region(page, "Runs"), /^north/).click();
  await expect.poll(() => robotAt(page)).toBe("0 1");
  await expect(floor(page).locator(".trail .taken")).toHaveCount(1);
});

test("any two variables can be the axes", async ({ page }) => {
  await page.goto(linkTo(warehouseAt(1), { check: "can_deliver" }));
  await page
    .getByRole("combobox", { name: /^Up/ })
    .selectOption("Battery.level");
  await expect(floor(page)).toHaveAccessibleName(
    /by Floor.x and Battery.level/,
  );
  await expect.poll(() => robotAt(page)).toBe("0 5");
  await button(page, "Next step").click();
  await expect.poll(() => robotAt(page)).toBe("1 4");
});

test("other variables offer a map without opening it, and one variable none", async ({
  page,
}) => {
  await page.goto(
    linkTo(
      "actions { a } component C { var n: -2..2 = -2; var on: bool = false; loop a when n < 2 do n = n + 1, on = !on }",
    ),
  );
  await expect(tab(page, "Graph")).toHaveAttribute("aria-selected", "true");
  await tab(page, "Map").click();
  await expect(floor(page).locator(".axis text")).toHaveText([
    "-2",
    "-1",
    "0",
    "1",
    "2",
    "C.n",
    "false",
    "true",
    "C.on",
  ]);
  await expect(key(page)).toContainText("Never gets to 5 cells");
  await page.goto(linkTo(read("examples/patrol.sca")));
  await expect(tab(page, "Components")).toBeVisible();
  await expect(tab(page, "Map")).toHaveCount(0);
});

test("a system too large to list shows its walk, and no shading", async ({
  page,
}) => {
  await page.goto(
    linkTo(`actions { east[1..12], north[1..12] }
      for i in 1..12 { component Rover[i] {
        var x: 0..9 = 0; var y: 0..9 = 0
        loop east[i] when x < 9 do x = x + 1
        loop north[i] when y < 9 do y = y + 1
        loop others
      } }
      system Main = Rover[1..12]`),
  );
  await expect(
    page.getByText("too large to list, so no cell is shaded"),
  ).toBeVisible();
  await tab(page, "Simulator").click();
  await button(region(page, "Runs"), /^east\[1\]/).click();
  await expect.poll(() => robotAt(page)).toBe("1 0");
  await expect(floor(page).locator(".robot.other")).toHaveCount(11);
});

test("each numeric variable is plotted along the run", async ({ page }) => {
  await page.goto(linkTo(warehouseAt(1), { check: "can_deliver" }));
  const plots = region(page, "Variables");
  await expect(plots.locator("figcaption")).toHaveText([
    "Floor.x 0",
    "Floor.y 0",
    "Battery.level 5",
  ]);
  await expect(plots).toBeInViewport({ ratio: 1 });
  const battery = plots.getByRole("img", {
    name: /^Battery.level: 5, 4, 4, 3/,
  });
  const { width } = await battery.boundingBox();
  await battery.click({ position: { x: width - 2, y: 5 } });
  await expect(plots.locator("figcaption").last()).toHaveText(
    "Battery.level 3",
  );
});

test("the map downloads on white from a dark page", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(linkTo(warehouseAt(2), { check: "can_get_home" }));
  await expect(floor(page).locator(".robot")).toBeVisible();
  const { name, bytes } = await downloaded(page, button(page, "Download SVG"));
  expect(name).toBe("Robot-map.svg");
  expect(String(bytes)).toMatch(
    /class="reached"[^>]*fill="rgb\(255, 255, 255\)"/,
  );
  expect(String(bytes)).toMatch(/fill="url\(&quot;#/);
});
