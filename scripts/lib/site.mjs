// Builds dist/ from www/ and pkg/, with Node alone.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { build, mergeConfig } from "vite";
import { trimFonts } from "./fonts.mjs";
import { licenses } from "./licenses.mjs";
import {
  codeInPages,
  engineWithoutItsFile,
  inlineWorkers,
  markdown,
} from "./plugins.mjs";
import { root } from "./shell.mjs";

/** @typedef {import("vite").InlineConfig} Config */

const www = join(root, "www");
const dist = join(root, "dist");
/** @type {Record<string, string>} */
const OLDEST_BROWSERS = JSON.parse(
  readFileSync(join(www, "preflight", "oldest-browsers.json"), "utf8"),
);
/** For the scripts that must run in older browsers too, if only to say that they are too old. */
const OLD_SYNTAX = { build: { target: "es2015" } };
/** Stays in view where a Content-Security-Policy forbids inline scripts. */
const UNLESS_SCRIPTS_RUN = `<p role="alert">SCA Playground could not start, since its scripts are blocked here. A sandboxed frame needs the permissions allow-scripts and allow-same-origin.</p>
<script>document.currentScript.previousElementSibling.remove()</script>`;

/** @returns {Promise<void>} */
export async function buildSite() {
  const fonts = await trimFonts();
  const pages = ["index", "embed", "lesson"].map((page) =>
    join(www, `${page}.html`),
  );
  await bundle({
    resolve: { alias: fonts },
    plugins: [codeInPages()],
    build: {
      outDir: dist,
      emptyOutDir: true,
      assetsInlineLimit: 0,
      rollupOptions: { input: pages },
    },
  });
  writeFileSync(
    join(dist, "embed.js"),
    (await script("embed/element.ts", OLD_SYNTAX)).code,
  );
  const preflight = (await script("preflight/main.ts", OLD_SYNTAX)).code;
  writeFileSync(join(dist, "preflight.js"), preflight);
  const notices = licenses();
  writeFileSync(join(dist, "licenses.txt"), notices);
  const worker = await script("offline/service-worker.ts", {
    define: { DEPLOYMENT: JSON.stringify(deployment()) },
  });
  writeFileSync(join(dist, "service-worker.js"), worker.code);
  const parts = { preflight, notices, fonts };
  writeFileSync(
    join(dist, "sca-playground.html"),
    await singleFile("index.html", "playground/main.tsx", parts),
  );
  writeFileSync(
    join(dist, "embed-sandboxed.html"),
    await singleFile("embed.html", "embed/main.tsx", parts),
  );
}

/** @param {Config} config @returns {ReturnType<typeof build>} */
function bundle(config) {
  /** @type {Config} */
  const common = {
    configFile: false,
    root: www,
    // Relative addresses work under any sub-path.
    base: "./",
    logLevel: "warn",
    define: { IS_SINGLE_FILE: "false" },
    plugins: [markdown()],
    worker: { plugins: () => [engineWithoutItsFile()] },
    build: {
      // Unlike esbuild, it rewrites `light-dark()` for the browsers that lack it.
      cssMinify: "lightningcss",
      chunkSizeWarningLimit: 8000,
      modulePreload: { polyfill: false },
      reportCompressedSize: false,
    },
  };
  const merged = mergeConfig(common, config);
  merged.build.target ??= Object.entries(OLDEST_BROWSERS).map(
    ([name, version]) => name + version,
  );
  return build(merged);
}

/**
 * One classic script, with all that it imports inside it.
 * @param {string} entry @param {Config} [config]
 * @returns {Promise<{ code: string, css: string }>}
 */
async function script(entry, config = {}) {
  const built = await bundle({
    ...config,
    build: {
      ...config.build,
      write: false,
      cssCodeSplit: false,
      assetsInlineLimit: () => true,
      rollupOptions: { input: join(www, entry), output: { format: "iife" } },
    },
  });
  const { output } = /** @type {import("vite").Rollup.RollupOutput} */ (built);
  const styles = output.find(({ fileName }) => fileName.endsWith(".css"));
  return {
    code: output[0].code,
    css: styles?.type === "asset" ? String(styles.source) : "",
  };
}

/** @returns {{ id: string, files: Record<string, string> }} */
function deployment() {
  const sha256 = (/** @type {Buffer | string} */ contents) =>
    createHash("sha256").update(contents);
  const names = readdirSync(dist, { recursive: true }).map(String).sort();
  const files = Object.fromEntries(
    names
      .filter((name) => statSync(join(dist, name)).isFile())
      .map((name) => [
        name.replaceAll(sep, "/"),
        `sha256-${sha256(readFileSync(join(dist, name))).digest("base64")}`,
      ]),
  );
  return {
    id: sha256(JSON.stringify(files)).digest("hex").slice(0, 16),
    files,
  };
}

/**
 * A page with all that it needs inside it.
 * @param {string} page @param {string} entry
 * @param {{ preflight: string, notices: string, fonts: Record<string, string> }} parts
 * @returns {Promise<string>}
 */
async function singleFile(page, entry, { preflight, notices, fonts }) {
  const { code, css } = await script(entry, {
    resolve: { alias: fonts },
    define: { IS_SINGLE_FILE: "true" },
    plugins: [inlineWorkers()],
  });
  // These would end the script early or change how the rest of it is parsed.
  const safe = code.replace(/<(?=\/?script|!--)/gi, "\\x3C");
  const icon = readFileSync(join(www, "icon.svg"), "base64");
  return readFileSync(join(www, page), "utf8")
    .replace(/<noscript>.*<\/noscript>/, UNLESS_SCRIPTS_RUN)
    .replace("./icon.svg", `data:image/svg+xml;base64,${icon}`)
    .replace(
      /<script.*?<\/head>/s,
      () =>
        `<style>${css}</style><script>${preflight}</script><script type="module">${safe}</script></head>`,
    )
    .concat(`<!--\n${notices.replace(/-(?=-)/g, "- ")}\n-->\n`);
}
