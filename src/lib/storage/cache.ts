import { cachedReplySchema } from '../../core/records/schemas.ts';
import type { CachedReply } from '../../core/records/settings.ts';
import { database } from './database.ts';

export async function readCached(key: string): Promise<CachedReply | undefined> {
  return cachedReplySchema.safeParse(await (await database()).cache.get(key)).data;
}

/** Also drops what has outlived `lifetimeMs`. It evicts nothing to make room, as anything else is worth more. */
export async function writeCached(key: string, reply: CachedReply, lifetimeMs: number): Promise<void> {
  const db = await database();
  await db.transaction('rw', db.cache, async () => {
    await db.cache.put({ ...reply, key, usedAt: reply.at });
    await db.cache
      .where('usedAt')
      .below(reply.at - lifetimeMs)
      .delete();
  });
}

export async function clearCache(): Promise<void> {
  await (await database()).cache.clear();
}
