// Jest's jsdom environment has neither of these globals, so the package's entries take Node's there.
// An import of `node:util` would break bundles for the browser.
const host =
  typeof globalThis.TextEncoder === "function" &&
  typeof globalThis.TextDecoder === "function"
    ? globalThis
    : globalThis.process.getBuiltinModule("node:util");

export const TextEncoder = host.TextEncoder;
export const TextDecoder = host.TextDecoder;
