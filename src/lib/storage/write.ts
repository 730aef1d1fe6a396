import type { Collection } from 'dexie';
import { database, type Database } from './database.ts';
import { isStorageFull } from './full.ts';
import type { EventRow } from './rows.ts';

/** The newest runs are never evicted: one of them may still be going. */
const runsSpared = 5;

/** Makes a change as one transaction. When storage is full it evicts the cache, then old unpinned runs, never files. */
export async function write<Result>(change: (db: Database) => Promise<Result>): Promise<Result> {
  const db = await database();
  for (;;) {
    try {
      return await db.transaction('rw', db.tables, () => change(db));
    } catch (error) {
      if (!isStorageFull(error) || !(await db.transaction('rw', db.tables, () => evict(db)))) throw error;
    }
  }
}

/** Says whether there was anything left to give up. */
async function evict(db: Database): Promise<boolean> {
  if (await db.cache.toCollection().delete()) return true;
  const unpinned = await db.runs
    .orderBy('startedAt')
    .filter((run) => !run.pinned)
    .primaryKeys();
  const old = unpinned.slice(0, -runsSpared);
  await deleteRuns(db, old.slice(0, Math.ceil(old.length / 2)));
  return old.length > 0;
}

export function eventsOf(db: Database, runId: string): Collection<EventRow> {
  return db.events.where('[runId+seq]').between([runId, 0], [runId, Infinity]);
}

export function hashesIn({ blobs = [] }: EventRow): string[] {
  return blobs.map(({ hash }) => hash);
}

/** Deletes runs, their events, and the blobs that no other run refers to. To be called within a transaction. */
export async function deleteRuns(db: Database, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await db.runs.bulkDelete(ids);
  const events = (await Promise.all(ids.map((id) => eventsOf(db, id).toArray()))).flat();
  await db.events.bulkDelete(events.map(({ runId, seq }) => [runId, seq]));
  const unused = new Set(events.flatMap(hashesIn));
  await db.events
    .toCollection()
    .until(() => unused.size === 0)
    .each((event) => hashesIn(event).forEach((hash) => unused.delete(hash)));
  await db.blobs.bulkDelete([...unused]);
}
