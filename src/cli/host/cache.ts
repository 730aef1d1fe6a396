import { readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { cachedReplySchema, defaultCacheHours } from '../../api/internal/records.ts';
import type { ReplyCache } from '../../api/internal/runtime.ts';
import { ownFolder, writePrivate } from './folders.ts';

const hourMs = 3_600_000;

/** A file for each reply. */
export function fileCache(hours: number): ReplyCache {
  const folder = join(ownFolder('CACHE'), 'replies');
  const pathOf = (key: string): string => join(folder, `${key}.json`);
  let sweeping: Promise<void> | undefined;
  return {
    lifetimeMs: hours * hourMs,
    get: (key) =>
      readFile(pathOf(key), 'utf8')
        .then((text) => cachedReplySchema.parse(JSON.parse(text)))
        .catch(() => undefined),
    async put(key, reply) {
      // A short lifetime for one command is no reason to drop what others would still use.
      await (sweeping ??= sweep(folder, Math.max(hours, defaultCacheHours) * hourMs).catch(() => undefined));
      await writePrivate(pathOf(key), JSON.stringify(reply)).catch(() => undefined);
    },
  };
}

/** Removes the replies that are too old, at most once an hour. */
async function sweep(folder: string, ageMs: number): Promise<void> {
  const mark = join(folder, 'swept');
  const isOlder = async (path: string, ms: number): Promise<boolean> => (await stat(path)).mtimeMs < Date.now() - ms;
  if (!(await isOlder(mark, hourMs).catch(() => true))) return;
  await writePrivate(mark, '');
  for (const name of await readdir(folder)) if (await isOlder(join(folder, name), ageMs)) await rm(join(folder, name));
}
