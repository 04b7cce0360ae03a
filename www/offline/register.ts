/** Installs the service worker. Where the browser refuses, the site still works online. */
export async function workOffline(): Promise<void> {
  try {
    await navigator.serviceWorker.register("service-worker.js");
  } catch {
    // Insecure origins and blocked storage have no service workers.
  }
}
