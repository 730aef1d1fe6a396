import { dev, version } from '$app/environment';
import { resolve } from '$app/paths';
import { needsCompatibleBuild } from '$lib/state/models/hardware.ts';
import { notices } from '$lib/state/notices.svelte.ts';
import { persistence } from '$lib/state/workspace/persistence.svelte.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import { keepAll } from '../../../service-worker/download.ts';
import { totalGzipped, type Greeting, type Release, type SiteFile } from '../../../service-worker/release.ts';
import { SiteCache } from '../../../service-worker/site-cache.ts';
import { problemOf } from './words.ts';

const checkEveryMs = 3_600_000;
const firstRetryMs = 5000;

function greet(worker: ServiceWorker): Promise<Greeting> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ parlanceVersion: version }, [port2]);
  return new Promise<Greeting>((answered) => (port1.onmessage = ({ data }) => answered(data))).finally(() =>
    port1.close(),
  );
}

/** What of the site is kept in this browser, and the ways to more of it and to a newer one. */
class Offline {
  /** What a reload would open. Undefined until the service worker has answered. */
  release = $state.raw<Release>();
  /** The files of that release which are not kept. */
  missing = $state.raw<SiteFile[]>([]);
  /** In gzipped bytes, while a download that was asked for is going. */
  progress = $state<{ arrived: number; total: number }>();
  /** Why nothing can be kept, or why the last download ended early. */
  problem = $state<string>();
  hasUpdate = $state(false);

  readonly isWhole = $derived(!!this.release && this.missing.length === 0);
  readonly hasCore = $derived(!!this.release && this.missing.every(({ heavy }) => heavy));

  readonly #siteCache = new SiteCache(new URL(resolve('/'), location.href).href);
  #isStarted = false;
  #registration?: ServiceWorkerRegistration;
  #download?: AbortController;
  #retry?: ReturnType<typeof setTimeout>;
  #failures = 0;
  /** The person has stopped a download, or has the browser save data, so none starts by itself. */
  #isSparing = (navigator as { connection?: { saveData?: boolean } }).connection?.saveData ?? false;

  /** To be called once the page is usable, since it sets off downloads. */
  start(): void {
    if (this.#isStarted) return;
    this.#isStarted = true;
    this.problem = obstacle();
    if (this.problem) return;
    const check = (): void => void (document.hidden || this.check());
    addEventListener('online', check);
    document.addEventListener('visibilitychange', check);
    setInterval(check, checkEveryMs);
    void this.check();
  }

  /** Takes stock, goes on with what is missing of the core, and asks the host for a newer release. */
  async check(): Promise<void> {
    if (obstacle()) return;
    try {
      const registration = this.#registration?.active ? this.#registration : await this.#register();
      void this.#meet(false);
      if (registration.active) await registration.update();
    } catch (error) {
      if (this.#registration?.active) return;
      this.problem = problemOf(error);
      this.#retryLater();
    }
  }

  async downloadAll(): Promise<void> {
    const { release } = this;
    if (!release) return;
    const download = this.#begin();
    this.problem = undefined;
    this.progress = { arrived: 0, total: totalGzipped(this.missing) };
    const { progress } = this;
    void persistence.check('persist');
    const onProgress = (bytes: number): void =>
      void (progress.arrived = Math.min(progress.arrived + bytes, progress.total));
    const { signal } = download;
    try {
      // The core first, so that a download which is cut short has brought what matters most.
      for (const files of [release.files.filter(({ heavy }) => !heavy), release.files])
        await keepAll(this.#siteCache, release, files, { signal, onProgress });
    } catch (error) {
      if (!signal.aborted) this.problem = problemOf(error);
    }
    await this.#end(download);
    if (this.problem) void this.check();
  }

  stop(): void {
    this.#isSparing = true;
    this.#download?.abort();
  }

  async reload(): Promise<void> {
    await session.workspace.autosave.flush();
    location.reload();
  }

  async #register(): Promise<ServiceWorkerRegistration> {
    const registration = await navigator.serviceWorker.register(`${this.#siteCache.site}service-worker.js`);
    const follow = (): void => {
      const worker = registration.installing ?? registration.waiting;
      if (!worker) return;
      worker.onstatechange = () => {
        if (worker.state === 'redundant') this.#retryLater();
        if (worker.state !== 'activated') return;
        worker.onstatechange = null;
        void this.#meet(true);
      };
    };
    registration.onupdatefound = follow;
    follow();
    return (this.#registration = registration);
  }

  async #meet(hasTakenOver: boolean): Promise<void> {
    const worker = this.#registration?.active;
    if (!worker) return;
    const { release, isBehind } = await greet(worker);
    if (!this.release) this.problem = undefined;
    await this.#takeStock(release);
    const isOurs = release.version === version;
    if (isOurs) this.hasUpdate = false;
    else if (isBehind || hasTakenOver) this.#offerUpdate();
    // Otherwise this tab came from the host, and the service worker has yet to catch up with it.
    if (isOurs || this.hasUpdate) await this.#keepCore(release);
  }

  #offerUpdate(): void {
    if (this.hasUpdate) return;
    this.hasUpdate = true;
    notices.show('A new version of Parlance is ready.', {
      global: true,
      action: { label: 'Reload', run: () => this.reload() },
    });
  }

  /** With what this page fetched before the service worker could see it, such as its fonts. */
  async #keepCore(release: Release): Promise<void> {
    const used = new Set(performance.getEntriesByType('resource').map(({ name }) => name));
    const files = this.missing.filter(({ heavy, path }) => !heavy || used.has(this.#siteCache.site + path));
    if (this.#download || this.#isSparing || files.length === 0) return;
    const download = this.#begin();
    await keepAll(this.#siteCache, release, files, { signal: download.signal, priority: 'low' }).catch(() => {
      if (!download.signal.aborted) this.#retryLater();
    });
    await this.#end(download);
  }

  /** Ever later, and by chance apart from the others in the room. */
  #retryLater(): void {
    clearTimeout(this.#retry);
    const wait = firstRetryMs * 2 ** this.#failures++ * (1 + Math.random());
    if (wait < checkEveryMs) this.#retry = setTimeout(() => this.check(), wait);
  }

  #begin(): AbortController {
    this.#download?.abort();
    return (this.#download = new AbortController());
  }

  async #end(download: AbortController): Promise<void> {
    await this.#takeStock();
    if (this.#download === download) this.#download = this.progress = undefined;
  }

  async #takeStock(release?: Release): Promise<void> {
    const isKept = await this.#siteCache.stock().catch(() => () => false);
    if (release) this.release = { ...release, files: release.files.filter(isOfUse) };
    this.missing = this.release?.files.filter((file) => !isKept(file)) ?? [];
  }
}

/** A browser runs only one of the engine's two builds. */
function isOfUse({ heavy }: SiteFile): boolean {
  return heavy?.part !== (needsCompatibleBuild() ? '@wllama/wllama' : '@wllama/wllama-compat');
}

function obstacle(): string | undefined {
  if (dev) return 'The development server keeps nothing for offline use. Build the site to try that.';
  if (!isSecureContext) return 'A browser keeps a site for offline use only if its address starts with https.';
  if (window.top !== window) return 'Open Parlance in a tab of its own to keep it for offline use.';
  if (!navigator.serviceWorker) return 'This browser keeps no site for offline use. A private window often does not.';
  return undefined;
}

export const offline = new Offline();
