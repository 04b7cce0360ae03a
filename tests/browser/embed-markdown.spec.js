// Embeds in pages that real Markdown renderers have written.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { marked } from "marked";
import { fileAt } from "../../package/server.js";
import { mkdocs } from "../../scripts/lib/peers.mjs";
import { decodeLink } from "../../www/share/link.ts";
import { frame, ROBOT, test } from "./host.js";
import {
  button,
  chip,
  expect,
  linkTo,
  listen,
  read,
  settled,
  tab,
} from "./support.js";

/** With all that Markdown or HTML could mistake for their own. */
const MODEL = `# </script> <b>&amp; *stars* \`\`\`\`
actions { walk, run }

component Legs {
    threshold 4; initial going

    loop walk @ 1; loop run @ 3
}

check first: Legs |= G (run -> F walk)
check unhurried: Legs |= G !run
`;

async function markdownFromShare(page) {
  await page.goto(linkTo(MODEL, { check: "unhurried" }));
  await expect(chip(page, "unhurried fails")).toBeVisible();
  await button(page, "Share").click();
  await tab(page, "Exercise").click();
  await settled(page);
  return page.getByRole("textbox", { name: "Markdown" }).inputValue();
}

async function expectSharedModel(page) {
  const embed = frame(page);
  await expect(chip(embed, "unhurried fails")).toHaveAttribute(
    "aria-pressed",
    "true",
  );
  await expect(embed.locator(".goal")).toContainText("Not yet");
  const link = await embed.getByRole("link").getAttribute("href");
  expect(decodeLink(link.slice(link.indexOf("#"))).text).toBe(MODEL);
  await expect(page.locator("sca-playground")).toHaveCount(1);
  await expect(page.getByText("# sca-playground")).toBeHidden();
}

test("Share's Markdown survives a renderer, and other code blocks stay", async ({
  page,
  host,
}) => {
  const listing = "```sca\nactions { listed }\n```";
  await host(marked.parse(`${await markdownFromShare(page)}\n${listing}`), {
    scripts: false,
  });
  await expectSharedModel(page);
  await expect(page.getByText("actions { listed }")).toBeVisible();
});

test("Share's Markdown opens on the view and the panel that were shared", async ({
  page,
  host,
}) => {
  await page.goto(linkTo(MODEL));
  const shared = ["Table", "Simulator"];
  for (const name of shared) await tab(page, name).click();
  await button(page, "Share").click();
  const markdown = page.getByRole("textbox", { name: "Markdown" });
  await host(marked.parse(await markdown.inputValue()), { scripts: false });
  for (const name of shared)
    await expect(tab(frame(page), name)).toHaveAttribute(
      "aria-selected",
      "true",
    );
});

test("a block's mark sets the element's attributes, and no others", async ({
  page,
  host,
}) => {
  const mark = `# sca-playground panels="checks graph" height=300 label='A robot' onclick="steal()"`;
  await host(marked.parse(`~~~\n${mark}\n${MODEL}~~~`));
  await expect(chip(frame(page), "first fails")).toBeVisible();
  await expect(page.getByTitle("A robot")).toHaveCSS("height", "300px");
  await expect(page.locator("sca-playground")).toHaveAttribute(
    "panels",
    "checks graph",
  );
  await expect(page.locator("sca-playground")).not.toHaveAttribute("onclick");
});

test("a script that Markdown has damaged says what to write instead", async ({
  page,
  host,
}) => {
  const source = read("tests/fixtures/embed-blank-line.md");
  await host(marked.parse(source.replace(/<script src.*/, "")));
  await expect(frame(page).getByRole("alert")).toContainText(
    "fenced code block",
  );
});

test("both forms load after the in-page navigation of MkDocs Material", async ({
  page,
  site,
  faults,
}, info) => {
  test.skip(!mkdocs() && !process.env.REQUIRE_PEERS, "MkDocs is not installed");
  const folder = info.outputPath("course");
  const server = await listen((path) => fileAt(join(folder, "site"), path));
  const files = {
    "mkdocs.yml": JSON.stringify({
      site_name: "Course",
      site_url: server.origin,
      theme: {
        name: "material",
        font: false,
        features: ["navigation.instant", "content.code.copy"],
      },
      markdown_extensions: [
        { "pymdownx.highlight": { linenums: true } },
        "pymdownx.superfences",
      ],
    }),
    "docs/index.md": "# Welcome",
    "docs/fenced.md": `# Fenced\n\n${await markdownFromShare(page)}`,
    "docs/element.md": `# Element\n\n<script src="${site}embed.js"></script>\n\n<div><sca-playground>${ROBOT}</sca-playground></div>`,
  };
  mkdirSync(join(folder, "docs"), { recursive: true });
  for (const [name, text] of Object.entries(files))
    writeFileSync(join(folder, name), text);
  execFileSync(mkdocs(), ["build", "--quiet"], { cwd: folder, stdio: "pipe" });

  // The theme follows links in the page only once it has read the site's map.
  await page.goto(server.origin, { waitUntil: "networkidle" });
  await page.evaluate(() => Object.assign(window, { isFirstLoad: true }));
  const visit = async (name) => {
    await page.getByRole("link", { name, exact: true }).click();
    await expect(page.getByRole("heading", { name })).toBeVisible();
  };
  for (const _ of ["before embed.js is loaded", "after"]) {
    await visit("Fenced");
    await expectSharedModel(page);
    await visit("Element");
    await expect(chip(frame(page), /./)).toHaveText(["unhurried fails"]);
  }
  expect(await page.evaluate(() => window.isFirstLoad)).toBe(true);
  // The theme tries to run the model's script as JavaScript.
  for (const fault of faults.splice(0))
    expect(fault).toContain("Unexpected token");
  server.close();
});
