// Keeps a copy of the site for when there is no network. The network always comes first, so a new
// release shows at once, and the copy is one whole release, so its files always fit each other.

/** The build fills these in. A release changes the hash, and so this script, which makes browsers install it. */
declare const SITE_FILES: string[];
declare const SITE_HASH: string;
declare const self: ServiceWorkerGlobalScope;

const { scope } = self.registration;
/** Several copies of the viewer may share an origin. */
const cachePrefix = `mdl-viewer ${scope} `;
const cacheName = cachePrefix + SITE_HASH;
/** This is large and few need it, so it is stored when it is first used. */
const onDemand = 'unpack.js';

async function store(): Promise<void> {
  const cache = await caches.open(cacheName);
  const names = SITE_FILES.filter((name) => name !== onDemand);
  const copy = async (name: string): Promise<void> => {
    // A CDN may still have the last release's file of a name that has no hash in it.
    const query = /\.[0-9a-f]{10}\./.test(name) ? '' : `?${SITE_HASH}`;
    const response = await fetch(scope + name + query, { cache: 'no-cache' });
    if (!response.ok) throw new Error(`${name} could not be stored.`);
    await cache.put(scope + name, response);
  };
  await Promise.all(names.map(copy));
  await self.skipWaiting();
}

async function takeOver(): Promise<void> {
  const old = (await caches.keys()).filter(
    (name) => name.startsWith(cachePrefix) && name !== cacheName,
  );
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(name: string, url: string): Promise<Response> {
  const response = await fetch(scope + name + new URL(url).search, { cache: 'no-cache' }).catch(
    () => Response.error(),
  );
  if (response.ok && name === onDemand) {
    const copy = response.clone();
    void caches.open(cacheName).then((cache) => cache.put(scope + name, copy));
  }
  const chosen = response.ok
    ? response
    : ((await caches.match(scope + name, { cacheName })) ?? response);
  // Some hosts send "index.html" on to its folder, and a page may not be answered with a redirect.
  return chosen.redirected ? new Response(chosen.body, chosen) : chosen;
}

self.addEventListener('install', (event) => {
  event.waitUntil(store());
});
self.addEventListener('activate', (event) => {
  event.waitUntil(takeOver());
});
self.addEventListener('fetch', (event) => {
  const { method, url } = event.request;
  const name = url.replace(/[?#].*/, '').slice(scope.length) || 'index.html';
  // Models, shares and the API are none of its business.
  if (method === 'GET' && url.startsWith(scope) && SITE_FILES.includes(name))
    event.respondWith(answer(name, url));
});

export {};
