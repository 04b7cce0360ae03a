// The Vite plugins of the site's build.
import { marked } from "marked";

/** Not every browser's translator spares code unasked. @param {string} html @returns {string} */
function untranslatedCode(html) {
  return html.replace(/<code(?=[ >])/g, '<code translate="no"');
}

/** Marks the code in the site's own pages. @returns {import("vite").Plugin} */
export function codeInPages() {
  return { name: "code-in-pages", transformIndexHtml: untranslatedCode };
}

/** Imports a page of the docs as HTML, without its title. @returns {import("vite").Plugin} */
export function markdown() {
  return {
    name: "markdown",
    transform(source, id) {
      if (!id.endsWith(".md")) return null;
      const html = marked.parse(source.replace(/^# .*\r?\n/, ""), {
        async: false,
      });
      return `export default ${JSON.stringify(untranslatedCode(html))};`;
    },
  };
}

/**
 * Workers are handed the compiled engine, so they need no copy of its file or address.
 * @returns {import("vite").Plugin}
 */
export function engineWithoutItsFile() {
  return {
    name: "engine-without-its-file",
    enforce: "pre",
    transform(source, id) {
      if (!id.endsWith("pkg/soft_automata.js")) return null;
      return source.replace(/new URL\('soft_automata_bg\.wasm'.*\)/, "null");
    },
  };
}

/** A page on `file://` cannot load a worker's script from a file. @returns {import("vite").Plugin} */
export function inlineWorkers() {
  return {
    name: "inline-workers",
    enforce: "pre",
    transform: (source, id) =>
      id.endsWith(".ts")
        ? source.replaceAll('?worker"', '?worker&inline"')
        : null,
  };
}
