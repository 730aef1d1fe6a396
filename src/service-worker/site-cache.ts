import type { Release, SiteFile } from './release.ts';

/**
 * The files that are kept in the browser, for the page and the service worker alike. A file is filed under its path
 * and its hash, so releases stand side by side, and share what has not changed.
 */
export class SiteCache {
  /** @param site The address of the site's folder. Other sites may share its origin, and so its caches. */
  constructor(readonly site: string) {}

  async read(file: SiteFile): Promise<Response | undefined> {
    return (await this.#open()).match(this.#keyOf(file));
  }

  async write(file: SiteFile, response: Response): Promise<void> {
    await (await this.#open()).put(this.#keyOf(file), response);
  }

  /** Tells which files are here, as of now. */
  async stock(): Promise<(file: SiteFile) => boolean> {
    const keys = new Set(await this.#keys());
    return (file) => keys.has(this.#keyOf(file));
  }

  /** In the order in which they came. */
  async releases(): Promise<Release[]> {
    const notes = await (await this.#open()).matchAll(`${this.site}.release`, { ignoreSearch: true });
    return Promise.all(notes.map((note) => note.json() as Promise<Release>));
  }

  async addRelease(release: Release): Promise<void> {
    await (await this.#open()).put(this.#noteKey('release', release.version), Response.json(release));
  }

  async noteTab(id: string, version: string): Promise<void> {
    await (await this.#open()).put(this.#noteKey('tab', id), new Response(version));
  }

  /**
   * Drops the releases before the current one that no tab has open. A tab that has not told its version may be of any.
   * Later releases stay, since a download that was cut short goes on from what it has.
   */
  async sweep(current: Release, openTabs: () => Promise<string[]>): Promise<void> {
    const cache = await this.#open();
    // These come first, so that whatever is added meanwhile is left alone.
    const keys = await this.#keys();
    const tabs = (await openTabs()).map((id) => this.#noteKey('tab', id));
    const inUse = await Promise.all(tabs.map(async (key) => (await cache.match(key))?.text()));
    if (inUse.includes(undefined)) return;
    const releases = await this.releases();
    const from = releases.findIndex(({ version }) => version === current.version);
    const staying = releases
      .filter(({ version }, index) => index >= from || inUse.includes(version))
      .flatMap(({ version, files }) => [this.#noteKey('release', version), ...files.map((file) => this.#keyOf(file))]);
    const needed = new Set([...tabs, ...staying]);
    await Promise.all(keys.filter((key) => !needed.has(key)).map((key) => cache.delete(key)));
  }

  /** Each time anew, since the person may clear the browser's storage at any moment. */
  #open(): Promise<Cache> {
    return caches.open(`parlance.site ${new URL(this.site).pathname}`);
  }

  async #keys(): Promise<string[]> {
    return (await (await this.#open()).keys()).map(({ url }) => url);
  }

  #keyOf({ path, hash }: SiteFile): string {
    return new URL(`${path}?${hash}`, this.site).href;
  }

  #noteKey(kind: 'release' | 'tab', name: string): string {
    return `${this.site}.${kind}?${encodeURIComponent(name)}`;
  }
}
