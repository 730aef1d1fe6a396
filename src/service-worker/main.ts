// Serves the site's own files from its cache. `scripts/offline` builds it last, when all those files are known.

import { directHeader, download, keepAll, WrongFile } from './download.ts';
import { frontPage, inherited, type Greeting, type Release, type SiteFile } from './release.ts';
import { SiteCache } from './site-cache.ts';

declare const self: ServiceWorkerGlobalScope;
declare const BUILT_RELEASE: Release;

const release = BUILT_RELEASE;
const site = self.registration.scope;
const siteCache = new SiteCache(site);
const files = new Map(release.files.map((file) => [file.path, file]));
/** A name in here stands for one content, whichever release it is of. */
const hashedFolder = '_app/immutable/';

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('message', (event) => event.waitUntil(greet(event)));
self.addEventListener('fetch', (event) => {
  const response = answer(event.request);
  if (response) event.respondWith(response);
});

/**
 * On a first visit there is nothing to inherit, and the page fills the cache. A later release takes over once it has
 * all that the earlier one had. It need not wait for tabs to close, as it serves their files too.
 */
async function install(): Promise<void> {
  const earlier = (await siteCache.releases()).filter(({ version }) => version !== release.version);
  await siteCache.addRelease(release);
  await keepAll(siteCache, release, inherited(release, earlier, await siteCache.stock()), { priority: 'low' });
  await self.skipWaiting();
}

/** A tab tells its version, and is told what is current. */
async function greet({ data, source, ports: [port] }: ExtendableMessageEvent): Promise<void> {
  const version: unknown = data?.parlanceVersion;
  if (typeof version !== 'string' || !(source instanceof Client) || !port) return;
  const versions = (await siteCache.releases()).map((each) => each.version);
  const place = versions.indexOf(release.version);
  const isBehind = versions.slice(0, Math.max(place, 0)).includes(version);
  port.postMessage({ release, isBehind } satisfies Greeting);
  await siteCache.noteTab(source.id, version);
  if (self.registration.installing || self.registration.waiting) return;
  if (place < 0) await siteCache.addRelease(release);
  await siteCache.sweep(release, openTabs);
}

async function openTabs(): Promise<string[]> {
  const tabs = await self.clients.matchAll({ includeUncontrolled: true });
  return tabs.filter(({ url }) => fileAt(pathOf(url))).map(({ id }) => id);
}

/** Nothing for a request that is not for one of our files, which the browser then makes as it always would. */
function answer(request: Request): Promise<Response> | Response | undefined {
  const path = pathOf(request.url);
  if (path === undefined || request.method !== 'GET' || request.headers.has(directHeader)) return undefined;
  const file = fileAt(path);
  if (file) return file.isPage ? servePage(file, request) : serve(release, file);
  if (path.startsWith(hashedFolder)) return serveOtherRelease(path, request);
  return undefined;
}

function pathOf(address: string): string | undefined {
  return address.startsWith(site) ? address.slice(site.length).replace(/[?#].*/s, '') : undefined;
}

/** A folder stands for its page, with or without the last slash. */
function fileAt(path: string | undefined): SiteFile | undefined {
  if (path === undefined) return undefined;
  return files.get(path) ?? files.get(path + frontPage) ?? files.get(`${path}/${frontPage}`);
}

async function servePage(file: SiteFile, request: Request): Promise<Response> {
  return isolated((await siteCache.read(file).catch(() => undefined)) ?? (await fetch(request)));
}

/** Threads need these headers, which most static hosts cannot set. A page of ours loads no other origin's files without CORS. */
function isolated(page: Response): Response {
  // A redirect that the browser has yet to follow cannot be copied.
  if (!page.ok) return page;
  const headers = new Headers(page.headers);
  headers.set('cross-origin-opener-policy', 'same-origin');
  headers.set('cross-origin-embedder-policy', 'require-corp');
  return new Response(page.body, { headers });
}

async function serve(owner: Release, file: SiteFile): Promise<Response> {
  const kept = await siteCache.read(file).catch(() => undefined);
  if (kept) return kept;
  try {
    const response = await download(site, owner, file);
    // With no room to keep it, it can still be used.
    await siteCache.write(file, response.clone()).catch(() => undefined);
    return response;
  } catch (error) {
    if (!(error instanceof WrongFile)) return Response.error();
    // The host may have moved on to a new release. If it merely alters files, they work as they would without us.
    void self.registration.update().catch(() => undefined);
    return error.response;
  }
}

async function serveOtherRelease(path: string, request: Request): Promise<Response> {
  for (const other of await siteCache.releases().catch(() => [])) {
    const file = other.files.find((each) => each.path === path);
    if (file) return serve(other, file);
  }
  return fetch(request);
}
