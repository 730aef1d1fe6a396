import type { Collection } from 'dexie';
import { Mutex } from '../../runtime/mutex.ts';
import { database, type Database } from './database.ts';
import { isStorageFull } from './full.ts';
import { whileShown } from './page-cache.ts';
import { cacheHolds, findRoom, type Room } from './room.ts';
import { hashesIn, type EventRow } from './rows.ts';
import { sizeOf } from './size.ts';

let mayDelete: ((room: Room) => Promise<boolean>) | undefined;
/** The size of the last write for which no room was made. One like it, such as the next autosave, does not ask again. */
let refusedBytes = Infinity;
/** One question at a time. */
const turns = new Mutex();

/** Sets who is asked before runs are deleted to make room. Until then none is. */
export function askForRoomWith(ask: typeof mayDelete): void {
  mayDelete = ask;
}

export function askAgainForRoom(): void {
  refusedBytes = Infinity;
}

/** Makes a change as one transaction. `stored` is what it adds, by which room is found if the storage is full. */
export async function write<Result>(change: (db: Database) => Promise<Result>, stored?: unknown): Promise<Result> {
  const db = await database();
  const attempt = (): Promise<Result> => whileShown(() => db.transaction('rw', db.tables, () => change(db)));
  try {
    return await attempt();
  } catch (error) {
    if (!isStorageFull(error)) throw error;
    const bytes = sizeOf(stored);
    if (bytes > refusedBytes / 2) throw error;
    return turns.run(() => withRoom(db, attempt, bytes));
  }
}

/** Gives up the cache, or with the person's leave some runs, but only what is enough for this write. Never a file. */
async function withRoom<Result>(db: Database, attempt: () => Promise<Result>, bytes: number): Promise<Result> {
  let agreed: string[] = [];
  let [hasCleared, hasDeleted] = [false, false];

  async function makeRoom(): Promise<boolean> {
    if (hasDeleted || bytes > refusedBytes / 2) return false;
    if (!hasCleared && (await cacheHolds(db, bytes))) {
      await db.cache.clear();
      return (hasCleared = true);
    }
    const room = await findRoom(db, bytes);
    if (!room) return false;
    const ids = room.runs.map(({ id }) => id);
    if (ids.every((id) => agreed.includes(id))) {
      await db.transaction('rw', db.tables, () => deleteRuns(db, ids));
      return (hasDeleted = true);
    }
    // While the question is open, another tab may make room or pin a run. So all is looked at again after it.
    agreed = ids;
    return (await mayDelete?.(room)) ?? false;
  }

  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!isStorageFull(error)) throw error;
      if (await makeRoom()) continue;
      if (mayDelete) refusedBytes = Math.min(bytes, refusedBytes);
      throw error;
    }
  }
}

export function eventsOf(db: Database, runId: string): Collection<EventRow> {
  return db.events.where('[runId+seq]').between([runId, 0], [runId, Infinity]);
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
