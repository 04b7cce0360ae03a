// Builds dist/ from www/ and pkg/, with Node alone.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { build, mergeConfig } from "vite";
import { trimFonts } from "./fonts.mjs";
import { licenses } from "./licenses.mjs";
import { engineWithoutItsFile, inlineWorkers, markdown } from "./plugins.mjs";
import { root } from "./shell.mjs";

/** @typedef {import("vite").InlineConfig} Config */

const www = join(root, "www");
const dist = join(root, "dist");
const SINGLE_FILE = "sca-playground.html";

/** @returns {Promise<void>} */
export async function buildSite() {
  const fonts = await trimFonts();
  const pages = ["index", "embed", "lesson"].map((page) =>
    join(www, `${page}.html`),
  );
  await bundle({
    resolve: { alias: fonts },
    build: {
      outDir: dist,
      emptyOutDir: true,
      assetsInlineLimit: 0,
      rollupOptions: { input: pages },
    },
  });
  writeFileSync(
    join(dist, "embed.js"),
    (await script("embed/element.ts")).code,
  );
  const notices = licenses();
  writeFileSync(join(dist, "licenses.txt"), notices);
  const worker = await script("offline/service-worker.ts", {
    define: { DEPLOYMENT: JSON.stringify(deployment()) },
  });
  writeFileSync(join(dist, "service-worker.js"), worker.code);
  writeFileSync(join(dist, SINGLE_FILE), await singleFile(notices, fonts));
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
      chunkSizeWarningLimit: 8000,
      modulePreload: { polyfill: false },
      reportCompressedSize: false,
    },
  };
  return build(mergeConfig(common, config));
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

/** @param {string} notices @param {Record<string, string>} fonts @returns {Promise<string>} */
async function singleFile(notices, fonts) {
  const { code, css } = await script("playground/main.tsx", {
    resolve: { alias: fonts },
    define: { IS_SINGLE_FILE: "true" },
    plugins: [inlineWorkers()],
  });
  // These would end the script early or change how the rest of it is parsed.
  const safe = code.replace(/<(?=\/?script|!--)/gi, "\\x3C");
  const icon = readFileSync(join(www, "icon.svg"), "base64");
  return readFileSync(join(www, "index.html"), "utf8")
    .replace("./icon.svg", `data:image/svg+xml;base64,${icon}`)
    .replace(
      /<script.*<\/script>/,
      () => `<style>${css}</style><script type="module">${safe}</script>`,
    )
    .concat(`<!--\n${notices.replace(/-(?=-)/g, "- ")}\n-->\n`);
}
