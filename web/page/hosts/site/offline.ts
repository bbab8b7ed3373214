// The service worker, which keeps the site for use offline. It keeps one whole version at a time: a
// new one is fetched in the background, and takes over once the old one's pages have been closed.
// The instruments are kept by audio/font-pieces.ts.

/** From the build: the folder whose name changes with every version, and the files to keep. */
declare const VERSION: string;
declare const FILES: string[];
/** Large files that few need, which are kept once they have been asked for. */
declare const ON_DEMAND: string[];

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = self.registration;
const PREFIX = `gosen ${scope} `; // a host may have several copies of the site
const CACHE = PREFIX + VERSION;

async function keep(): Promise<void> {
  const cache = await caches.open(CACHE);
  await cache.addAll([new Request(scope, { cache: "reload" }), ...FILES]);
}

async function takeOver(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const url = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  const kept = await caches.match(url, { cacheName: CACHE });
  if (kept) return kept;
  const response = await fetch(request);
  if (response.ok && ON_DEMAND.some((file) => url === scope + file)) {
    await (await caches.open(CACHE)).put(url, response.clone()).catch(() => {});
  }
  return response;
}

self.addEventListener("install", (event) => event.waitUntil(keep()));
self.addEventListener("activate", (event) => event.waitUntil(takeOver()));
self.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));

export {};
