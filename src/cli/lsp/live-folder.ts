import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Files } from '../../api/internal/base.ts';
import { folderFiles, listFiles, type Contents } from '../files/disk-workspace.ts';

/** An editor's folder is often a whole repository, with far more files than a workspace has. */
export const mostListed = 50_000;

/** A folder that changes while we run. Not every editor tells us when, so what was read is held against the disk. */
export class LiveFolder implements Files {
  readonly #contents: Contents = new Map();
  readonly #stamps = new Map<string, string>();
  readonly #disk: Files;
  #listed?: string[];

  constructor(readonly root: string) {
    this.#disk = folderFiles(root, this.#contents);
  }

  readonly read: Files['read'] = (path) => this.#stamped(path).read(path);
  readonly bytes: Files['bytes'] = (path) => this.#stamped(path).bytes!(path);
  readonly list: Files['list'] = () => (this.#listed ??= listFiles(this.root, mostListed));

  /** Forgets the files that have changed. Listing is too slow to do again for each key. */
  refresh({ relist }: { relist: boolean }): void {
    if (relist) this.#listed = undefined;
    for (const [path, stamp] of this.#stamps) {
      if (stamp === this.#stampOf(path)) continue;
      this.#stamps.delete(path);
      this.#contents.delete(path);
    }
  }

  #stamped(path: string): Files {
    if (!this.#stamps.has(path)) this.#stamps.set(path, this.#stampOf(path));
    return this.#disk;
  }

  #stampOf(path: string): string {
    try {
      const stats = statSync(join(this.root, path), { throwIfNoEntry: false });
      return `${stats?.ctimeMs} ${stats?.size}`;
    } catch {
      return 'refused';
    }
  }
}
