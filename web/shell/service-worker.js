// Serves the site from a cache, so that it works offline. The site builder puts `release` before this text.
"use strict";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = worker.registration.scope;
// Other sites may share the origin, as on GitHub Pages, so only caches with this prefix are ours.
const cachePrefix = `bulkplan ${scope} `;
const cacheName = cachePrefix + release.assets;
const indexPage = "./";

/**
 * Looks in the cache of the version that a path belongs to.
 * @param {string} path
 */
function kept(path) {
  const folder = /^assets-\w+/.exec(path)?.[0] ?? release.assets;
  return caches.match(new URL(path, scope), { cacheName: cachePrefix + folder, ignoreVary: true });
}

/**
 * Reads a response to its end, and tells whether it is this version's file.
 * @param {string} path
 * @param {Response} response
 */
async function isGenuine(path, response) {
  if (!response.ok) return false;
  // Some hosts add to the HTML that they serve, so it is known by the folder that it names.
  if (path === indexPage) return (await response.text()).includes(release.assets);
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", await response.arrayBuffer()));
  return btoa(String.fromCharCode(...hash)) === release.hashes[path];
}

/**
 * @param {string} path
 * @param {RequestPriority} [priority]
 */
async function fetchGenuine(path, priority) {
  // The HTTP cache spares a second download, but may hold another version's file or a host's error page.
  for (const cache of /** @type {const} */ (["default", "reload"])) {
    const response = await fetch(new URL(path, scope), { cache, priority });
    if (await isGenuine(path, response.clone())) return response;
  }
  throw new Error(`the host does not serve this version's ${path}`);
}

/**
 * @param {string} path
 * @param {Response} response
 */
async function keep(path, response) {
  const cache = await caches.open(cacheName);
  // A navigation refuses a stored response that came by a redirect.
  await cache.put(new URL(path, scope), response.redirected ? new Response(response.body, response) : response);
}

async function install() {
  // All is fetched before anything is stored, so that a failure leaves no cache behind.
  const responses = await Promise.all(release.first.map((path) => fetchGenuine(path)));
  await Promise.all(responses.map((response, k) => keep(release.first[k], response)));
  await worker.skipWaiting();
}

async function activate() {
  const others = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  const { held = [] } = await navigator.locks.query();
  /** @param {string} name */
  const inUse = (name) => held.some((lock) => lock.name === `bulkplan ${scope}${name.slice(cachePrefix.length)}/`);
  // The last version stays in any case: a tab that is just loading it holds no lock yet.
  await Promise.all(others.slice(0, -1).map((name) => inUse(name) || caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {FetchEvent} event
 * @param {string} path
 */
async function respond(event, path) {
  const stored = await kept(path).catch(() => undefined);
  if (stored) return stored;
  const response = await fetch(event.request);
  if (path in release.hashes) {
    // The page does not wait for the check, and a full cache does not fail it.
    const [toCheck, toKeep] = [response.clone(), response.clone()];
    event.waitUntil(isGenuine(path, toCheck).then((genuine) => (genuine ? keep(path, toKeep) : undefined)).catch(() => {}));
  }
  return response;
}

/**
 * Stores what was never fetched, or what the browser or the user has deleted since.
 * What cannot be fetched now is tried again on the next visit.
 * @param {string[]} paths
 */
async function restock(paths) {
  for (const path of paths) {
    try {
      if (!(await kept(path))) await keep(path, await fetchGenuine(path, "low"));
    } catch {
      continue;
    }
  }
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
// A page greets once it is running.
worker.addEventListener("message", (event) => {
  event.source?.postMessage(release.assets);
  event.waitUntil(restock(event.data.saveData ? release.first : [...release.first, ...release.later]));
});
worker.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (method !== "GET" || !url.startsWith(scope)) return;
  const path = url.slice(scope.length).replace(/[?#].*/s, "").replace(/^(index\.html)?$/, indexPage);
  if (path.startsWith("assets-") || release.first.includes(path)) event.respondWith(respond(event, path));
});
