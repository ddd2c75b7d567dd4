// Serves the site from a cache, so that it works offline. The site builder puts `release` before this text.
"use strict";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = worker.registration.scope;
// Other sites may share the origin, as on GitHub Pages, so only caches with this prefix are ours.
const cachePrefix = `bulkplan ${scope} `;
const cacheName = cachePrefix + release.assets;
const laterURLs = release.later.map((path) => scope + path);

async function install() {
  const cache = await caches.open(cacheName);
  // An asset's address changes with its content. The other files must not come from the HTTP cache.
  await cache.addAll(
    release.first.map((path) => new Request(path, { cache: path.startsWith(release.assets) ? "default" : "reload" })),
  );
  const page = await (await cache.match(scope))?.text();
  if (!page?.includes(release.assets)) throw new Error("the host still serves the page of another version");
  await worker.skipWaiting();
}

async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  // The last version stays, as pages that are still open start their workers from it.
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const { origin, pathname } = new URL(request.url);
  const url = (origin + pathname).replace(/\/index\.html$/, "/");
  const cache = await caches.open(cacheName);
  const kept = (await cache.match(url, { ignoreVary: true })) ?? (await caches.match(url, { ignoreVary: true }));
  if (kept) return kept;
  const response = await fetch(request);
  // A full cache must not fail the request.
  if (response.ok && laterURLs.includes(url)) cache.put(url, response.clone()).catch(() => {});
  return response;
}

async function fetchTheRest() {
  const cache = await caches.open(cacheName);
  for (const url of laterURLs) {
    if (!(await cache.match(url, { ignoreVary: true }))) await cache.add(new Request(url, { priority: "low" }));
  }
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
// A page greets once it is running. What cannot be fetched now is tried again on the next visit.
worker.addEventListener("message", (event) => {
  event.source?.postMessage(release.assets);
  if (!event.data.saveData) event.waitUntil(fetchTheRest().catch(() => {}));
});
worker.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  const path = url.slice(scope.length).replace(/[?#].*/s, "");
  const ours = path === "index.html" || path.startsWith("assets-") || release.first.includes(path || "./");
  if (method === "GET" && url.startsWith(scope) && ours) event.respondWith(respond(event.request));
});
