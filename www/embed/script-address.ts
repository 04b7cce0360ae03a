/**
 * Where embed.js was loaded from. As a module it has no `currentScript`, and as a classic script it
 * may not even mention `import.meta`, but a stack trace names it either way.
 */
export function scriptAddress(): string {
  const script = document.currentScript;
  if (script instanceof HTMLScriptElement && script.src) return script.src;
  const topFrame = /(\w+:\/\/.+):\d+:\d+\)?$/m.exec(new Error().stack ?? "");
  return topFrame?.[1] ?? document.baseURI;
}
