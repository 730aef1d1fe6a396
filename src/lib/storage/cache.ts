import { cachedReplySchema } from '../../core/records/schemas.ts';
import type { CachedReply } from '../../core/records/settings.ts';
import { Batched } from './batched.ts';
import { database } from './database.ts';

export async function readCached(key: string): Promise<CachedReply | undefined> {
  return cachedReplySchema.safeParse(await (await database()).cache.get(key)).data;
}

/** It evicts nothing to make room, as anything else is worth more. */
const writes = new Batched<string, CachedReply & { key: string; usedAt: number }>(async (rows) =>
  (await database()).cache.bulkPut(rows),
);

let swept: Promise<unknown> | undefined;

/** The first one of a visit also drops what has outlived `lifetimeMs`. */
export async function writeCached(key: string, reply: CachedReply, lifetimeMs: number): Promise<void> {
  const { cache } = await database();
  await (swept ??= cache
    .where('usedAt')
    .below(reply.at - lifetimeMs)
    .delete()
    .catch(() => undefined));
  await writes.add(key, { ...reply, key, usedAt: reply.at });
}

export async function clearCache(): Promise<void> {
  await (await database()).cache.clear();
}
