// The service worker. The build puts this release's VERSION and FILES before it.
/* global self, caches, fetch, setTimeout, URL, VERSION, FILES */
const { scope } = self.registration;
const PREFIX = `hasts ${scope} `;
const CACHE = PREFIX + VERSION;
/** How long a poor connection may keep the page waiting. */
const PATIENCE_MILLISECONDS = 4000;

self.addEventListener('install', (event) => {
  const fill = async () => {
    const cache = await caches.open(CACHE);
    // Past the browser's own cache, which may hold the last release's page.
    await cache.addAll(FILES.map((file) => new self.Request(file, { cache: 'no-cache' })));
    await self.skipWaiting();
  };
  event.waitUntil(fill());
});

// The release before stays, for tabs that are still open on it.
self.addEventListener('activate', (event) => {
  const tidy = async () => {
    const others = (await caches.keys()).filter(
      (name) => name.startsWith(PREFIX) && name !== CACHE,
    );
    await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
    await self.clients.claim();
  };
  event.waitUntil(tidy());
});

/** Its name changes with its contents, so any copy is right. */
async function asset(request) {
  const kept = await caches.match(request, { ignoreVary: true });
  if (kept) return kept;
  const response = await fetch(request);
  if (response.ok) void (await caches.open(CACHE)).put(request, response.clone());
  return response;
}

/** The network comes first, so that a new release is there at the next visit. */
async function newest(request, file) {
  const kept = await (await caches.open(CACHE)).match(file, { ignoreVary: true });
  const asked = fetch(request);
  if (!kept) return asked;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, kept));
  const answered = asked.then((response) => (response.status < 500 ? response : kept));
  return Promise.race([answered.catch(() => kept), late]);
}

self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope)) return;
  const file = new URL(request.url).pathname.slice(new URL(scope).pathname.length) || 'index.html';
  if (file.startsWith('assets/')) event.respondWith(asset(request));
  else if (FILES.includes(file)) event.respondWith(newest(request, file));
});
