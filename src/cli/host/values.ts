import { createHash } from 'node:crypto';
import { mkdir, readFile, realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Json } from '../../api/internal/base.ts';
import type { ValueStore } from '../../api/internal/runtime.ts';
import { ownFolder, writePrivate } from './folders.ts';

const nameOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 32);

/** A folder for each workspace and a file for each key, so that runs side by side keep each other's keys. */
export function fileStore(root: string): ValueStore {
  const pathOf = async (key: string): Promise<string> =>
    join(ownFolder('DATA'), 'values', nameOf(await realpath(root)), `${nameOf(key)}.json`);
  return {
    async get(key) {
      const path = await pathOf(key);
      try {
        return (JSON.parse(await readFile(path, 'utf8')) as { value: Json }).value;
      } catch (cause) {
        if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
        // Taken for absent, it would be overwritten by the next `append`.
        throw new Error(`The value that is kept in ${path} cannot be read.`, { cause });
      }
    },
    set: async (key, value) => writePrivate(await pathOf(key), JSON.stringify({ workspace: root, key, value })),
    async lock(key, work) {
      const path = await pathOf(key);
      await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      const { lock } = (await import('proper-lockfile')).default;
      // For longer than the ten seconds after which the lock of a process that died lapses.
      const release = await lock(path, { realpath: false, retries: { retries: 600, minTimeout: 10, maxTimeout: 50 } });
      return work().finally(release);
    },
  };
}
