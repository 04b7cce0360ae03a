// Serves a folder on loopback, as a plain static host would.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, posix } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".sca": "text/plain; charset=utf-8",
  ".woff2": "font/woff2",
};

/**
 * @param {string} folder
 * @param {string} address a request's path and query
 * @returns {Promise<{ status: number, type: string, body: Buffer | string }>}
 */
export async function fileAt(folder, address) {
  try {
    // Normalizing a rooted path removes every `..` that could leave the folder. Windows' own rules
    // would take `//assets/main.js` for a network share, and `\` is a separator there.
    const wanted = decodeURIComponent(address.split("?")[0] ?? "");
    const path = posix.normalize(`/${wanted.replaceAll("\\", "/")}`);
    const file = join(folder, path.endsWith("/") ? `${path}index.html` : path);
    const type = TYPES[extname(file)] ?? "application/octet-stream";
    return { status: 200, type, body: await readFile(file) };
  } catch {
    return { status: 404, type: "text/plain", body: "Not found" };
  }
}

/**
 * Listens on the port that `--port` or PORT names, or else on the first free one from 4173.
 * @param {string} folder
 * @returns {void}
 */
export function serve(folder) {
  const flag = process.argv.indexOf("--port");
  const given = flag < 0 ? process.env.PORT : process.argv[flag + 1];
  let port = Number(given ?? 4173);
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    console.error(`The port must be a number up to 65535, not "${given}".`);
    process.exit(2);
  }
  const server = createServer(async (request, response) => {
    const { status, type, body } = await fileAt(folder, request.url ?? "/");
    response.writeHead(status, {
      "Content-Type": type,
      "Cache-Control": "no-cache",
      // A page of another origin needs this to load embed.js as a module.
      "Access-Control-Allow-Origin": "*",
    });
    response.end(body);
  });
  server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
    // Windows answers EACCES for the ports that Hyper-V has reserved.
    const isTaken =
      error.code === "EADDRINUSE" ||
      (error.code === "EACCES" && process.platform === "win32");
    if (!isTaken || given !== undefined) {
      console.error(`Cannot listen on port ${port}: ${error.message}`);
      process.exit(1);
    }
    // The browser keeps a library for each port, so a change of port must not go unnoticed.
    console.log(
      `Port ${port} is in use. Models saved under it will not show under another.`,
    );
    server.listen(++port, "127.0.0.1");
  });
  server.on("listening", () => {
    const address = /** @type {import("node:net").AddressInfo} */ (
      server.address()
    );
    console.log(`SCA Playground is at http://127.0.0.1:${address.port}/`);
  });
  server.listen(port, "127.0.0.1");
}
