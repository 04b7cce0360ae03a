// The package's entries that have the engine inside them. With those, no bundler needs a plugin,
// top-level await or a file beside its output.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { readText, root } from "./shell.mjs";

const [pkg, folder] = [join(root, "pkg"), join(root, "package")];

/**
 * The types of the loader name some of the DOM library's. Within the module, these take their place.
 * Each is the host's own type in a project that declares it, and a plain one in any other.
 */
const HOST_TYPES = `
type InstanceIn<Scope, Name extends string, Otherwise> =
    Scope extends Record<Name, { prototype: infer Instance }> ? Instance : Otherwise;
type HostWebAssembly = typeof globalThis extends { WebAssembly: infer Namespace } ? Namespace : unknown;

type RequestInfo = InstanceIn<typeof globalThis, "Request", never> | string;
type Response = InstanceIn<typeof globalThis, "Response", never>;
type URL = InstanceIn<typeof globalThis, "URL", never>;
type BufferSource = ArrayBufferView | ArrayBuffer;
declare namespace WebAssembly {
    type Memory = InstanceIn<HostWebAssembly, "Memory", { readonly buffer: ArrayBuffer }>;
    type Module = InstanceIn<HostWebAssembly, "Module", object>;
    type Table = InstanceIn<HostWebAssembly, "Table", object>;
}

// Without this line, a declaration file exports all that it declares.
export {};
`;

/** @returns {void} */
export function writePackageEntries() {
  writeEntry("bundler.generated.js", "esm");
  // Jest loads CommonJS alone unless it is set up otherwise.
  writeEntry("commonjs.generated.cjs", "cjs");
  const types = readText(join(pkg, "soft_automata.d.ts")) + HOST_TYPES;
  for (const file of ["types.generated.d.ts", "commonjs.generated.d.cts"])
    writeFileSync(join(folder, file), types);
}

/** @param {string} file @param {import("esbuild").Format} format @returns {void} */
function writeEntry(file, format) {
  const engine = readFileSync(join(pkg, "soft_automata_bg.wasm"), "base64");
  const contents = `import { initSync } from "./soft_automata.js";
initSync({ module: Uint8Array.from(atob("${engine}"), (byte) => byte.charCodeAt(0)) });
export * from "./soft_automata.js";
export { default } from "./soft_automata.js";
`;
  buildSync({
    absWorkingDir: root,
    stdin: { contents, resolveDir: pkg },
    outfile: join(folder, file),
    bundle: true,
    format,
    inject: [join(folder, "text-coding.js")],
    // Only the loader of the engine's file reads this, and the engine is loaded by then.
    define: { "import.meta.url": "undefined" },
  });
}
