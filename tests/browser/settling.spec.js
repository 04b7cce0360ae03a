// The other specs rely on this: no assertion is met by a page whose results are still to come.
import { readdirSync } from "node:fs";
import { frame, test } from "./host.js";
import {
  appendText,
  chip,
  expect,
  expectNow,
  linkTo,
  read,
  settled,
} from "./support.js";

const MODEL = `actions { a } component A { initial s; loop a }
check first: A |= G a
check second: A |= F a
`;
const BRIEFLY = { timeout: 2000 };

/** Runs in the page: holds back the second check until `release` is called. */
function holdSecondCheck() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    if (message?.name === "check" && message.args[1].only === "second")
      window.release = () => post.call(this, message);
    else post.call(this, message);
  };
}

const TRUE_IN_PASSING = {
  "a count": (scope) => expect(chip(scope, /holds/)).toHaveCount(1, BRIEFLY),
  "a denial": (scope) =>
    expect(chip(scope, "second holds")).not.toBeVisible(BRIEFLY),
  "a polled value": (scope) =>
    expect.poll(() => chip(scope, /holds/).count(), BRIEFLY).toBe(1),
};

for (const [name, assertion] of Object.entries(TRUE_IN_PASSING)) {
  test(`${name} that is true only in passing fails`, async ({ page, host }) => {
    await page.addInitScript(holdSecondCheck);
    await host(
      `<sca-playground><script type="text/sca">${MODEL}</script></sca-playground>`,
    );
    const embed = frame(page);
    await expectNow(chip(embed, "first holds")).toBeVisible();
    const outcome = assertion(embed).then(
      () => "passed",
      () => "failed",
    );
    // These round trips give Playwright's own assertion the time to pass.
    await expectNow(chip(embed, "second checking")).toBeVisible();
    await expectNow(chip(embed, /holds/)).toHaveCount(1);
    await embed.locator("html").evaluate(() => window.release());
    expect(await outcome).toBe("failed");
  });
}

test("a page has not settled while typed text waits to be read", async ({
  page,
}) => {
  await page.goto(linkTo(MODEL));
  await settled(page);
  expect(await chip(page, /holds/).count()).toBe(2);
  await appendText(page, "check third: A |= X a");
  await settled(page);
  expect(await chip(page, /holds/).count()).toBe(3);
});

test("no spec sleeps, or takes Playwright's own assertions", () => {
  const offenders = readdirSync(new URL(".", import.meta.url))
    .filter((file) => !/^(settling|support)\./.test(file))
    .filter((file) =>
      /waitForTimeout|@playwright\/test/.test(read(`tests/browser/${file}`)),
    );
  expect(offenders).toEqual([]);
});
