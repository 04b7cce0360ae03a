// The ways in which teaching pages load an embed.
import { fileAt } from "../../package/server.js";
import { frame, ROBOT, test } from "./host.js";
import {
  button,
  chip,
  dist,
  expect,
  graph,
  linkTo,
  listen,
  read,
  slider,
} from "./support.js";

/** The site on a host with no Content-Security-Policy, and with these headers. */
async function plainSite(headers) {
  return listen(async (path) => ({ ...(await fileAt(dist, path)), headers }));
}

const ELEMENT = `<sca-playground>${ROBOT}</sca-playground>`;
const HOSTS = {
  "a plain host": {},
  "a host that allows other origins": { "Access-Control-Allow-Origin": "*" },
};

for (const [way, tag] of Object.entries({
  "a module script": (address) =>
    `<script type="module" src="${address}"></script>`,
  "an import": (address) =>
    `<script type="module">import "${address}?v=2"</script>`,
})) {
  test(`embed.js loads as ${way}`, async ({ page, host }) => {
    const server = await plainSite({ "Access-Control-Allow-Origin": "*" });
    await host(tag(`${server.origin}/embed.js`) + ELEMENT, { scripts: false });
    await expect(chip(frame(page), "unhurried fails")).toBeVisible();
    server.close();
  });
}

for (const [kind, headers] of Object.entries(HOSTS)) {
  test(`from ${kind}, embeds work in a sandbox that allows only scripts`, async ({
    page,
    host,
  }) => {
    const server = await plainSite(headers);
    await host(
      `<script src="${server.origin}/embed.js"></script>
      <script>addEventListener("sca-verdicts", ({ detail }) => { document.body.dataset.solved = detail.solved })</script>
      ${ELEMENT}
      <iframe src="${server.origin}/embed.html?panels=checks${linkTo(read("examples/drone.sca"))}"></iframe>`,
      { scripts: false, sandbox: "allow-scripts" },
    );
    const course = frame(page);
    const [embed, plain] = ["sca-playground iframe", "body > iframe"].map(
      (selector) => course.locator(selector).contentFrame(),
    );
    await expect(graph(embed).locator(".node")).toHaveCount(1);
    await slider(embed, "Legs").fill("2");
    await expect(course.locator("body")).toHaveAttribute("data-solved", "true");
    await embed.getByRole("link", { name: "Open in playground" }).click();
    await expect(embed.getByRole("alert")).toContainText("allow-popups");
    await expect(chip(plain, "no_wasted_moves fails")).toBeVisible();
    await expect(button(plain, "Fit")).toHaveCount(0);
    server.close();
  });
}

test("the playground opens from a sandbox that allows tabs", async ({
  page,
  host,
}) => {
  const server = await plainSite();
  await host(`<script src="${server.origin}/embed.js"></script>${ELEMENT}`, {
    scripts: false,
    sandbox: "allow-scripts allow-popups",
  });
  const [opened] = await Promise.all([
    page.context().waitForEvent("page"),
    frame(frame(page))
      .getByRole("link", { name: "Open in playground" })
      .click(),
  ]);
  await expect(chip(opened, "unhurried fails")).toBeVisible();
  server.close();
});

test("under the strict policy, a sandboxed embed names the permission that it lacks", async ({
  page,
  host,
  faults,
}) => {
  await host(ELEMENT, { sandbox: "allow-scripts" });
  await expect(frame(frame(page)).getByRole("alert")).toContainText(
    "allow-same-origin",
  );
  await host(ELEMENT, { sandbox: "allow-scripts allow-same-origin" });
  await expect(chip(frame(frame(page)), "unhurried fails")).toBeVisible();
  // The policy's refusal is what this test is about.
  for (const fault of faults.splice(0))
    expect(fault).toMatch(/Content.Security.Policy/);
});
