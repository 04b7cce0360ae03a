// Keeps one whole deployment for use offline.
//
// Files under assets/ are named by their contents, so a page only ever loads its own. Pages come
// from the network when it answers, and so a new deployment shows on the next load.

declare const self: ServiceWorkerGlobalScope;
/** Written by the build: each file's integrity hash, and a hash of them all. */
declare const DEPLOYMENT: { id: string; files: Record<string, string> };

const { id, files } = DEPLOYMENT;
const { scope } = self.registration;
// Other copies of the site may share the origin, and with it the caches.
const family = `sca-playground ${scope} `;
const NETWORK_PATIENCE_MS = 3000;

async function install(): Promise<void> {
  const cache = await caches.open(family + id);
  // The hashes make this fail as a whole if it meets files of another deployment.
  const requests = Object.entries(files).map(
    ([file, integrity]) =>
      new Request(scope + file, { integrity, cache: "no-cache" }),
  );
  try {
    await cache.addAll(requests);
  } catch (error) {
    if ((await cache.keys()).length === 0) await caches.delete(family + id);
    throw error;
  }
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const older = (await caches.keys()).filter(
    (name) => name.startsWith(family) && name !== family + id,
  );
  // Tabs of the last deployment may still be open, and restart their workers from its files.
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function asset(request: Request): Promise<Response> {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

async function page(request: Request, file: string): Promise<Response> {
  const kept = await caches.match(scope + file, {
    cacheName: family + id,
    ignoreVary: true,
  });
  const fresh = fetch(request, { cache: "no-cache" });
  if (!kept) return fresh;
  const patience = new Promise<Response>((resolve) =>
    setTimeout(resolve, NETWORK_PATIENCE_MS, kept),
  );
  const usable = fresh
    .then((response) => (response.status >= 500 ? kept : response))
    .catch(() => kept);
  // A host that redirects `lesson.html` to `lesson` leaves a response that navigations refuse.
  const chosen = await Promise.race([usable, patience]);
  return chosen.redirected ? new Response(chosen.body, chosen) : chosen;
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const file =
    request.url.slice(scope.length).replace(/[?#].*/, "") || "index.html";
  if (file.startsWith("assets/")) event.respondWith(asset(request));
  else if (Object.hasOwn(files, file)) event.respondWith(page(request, file));
});

export {};
