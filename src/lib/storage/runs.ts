import { liveQuery } from 'dexie';
import { once } from '../../core/base/once.ts';
import type { Run, StoredEvent } from '../../core/records/run.ts';
import { runSchema } from '../../core/records/schemas.ts';
import { database } from './database.ts';
import { hashesIn, readable, runRowSchema, type RunRow } from './rows.ts';
import { listWorkspaces } from './workspaces.ts';
import { deleteRuns, eventsOf, write } from './write.ts';

export type { RunRow };

/** Loaded with the first run that is saved or opened, as it brings SHA-256 with it. */
const blobCodec = once(() => import('./blobs.ts'));

/** Stores a run's row and these of its events. An event replaces the one with its `seq`, which makes a checkpoint. */
export async function saveRun(row: RunRow, events: readonly StoredEvent[] = []): Promise<void> {
  const { packEvent } = await blobCodec();
  const blobs = new Map<string, string>();
  const eventRows = events.map((event) => packEvent(row.id, event, blobs));
  await write(
    async (db) => {
      const stored = await db.runs.get(row.id);
      // Its file may have been renamed while it went.
      await db.runs.put({ ...stored, ...row, path: stored?.path ?? row.path });
      await db.events.bulkPut(eventRows);
      await db.blobs.bulkPut(Array.from(blobs, ([hash, text]) => ({ hash, text })));
    },
    [row, eventRows, [...blobs.values()]],
  );
}

/** Newest first. */
export async function listRuns(workspaceId: string, limit: number, only?: (row: RunRow) => boolean): Promise<RunRow[]> {
  const { runs } = await database();
  const newest = runs.where('[workspaceId+startedAt]').between([workspaceId, 0], [workspaceId, Infinity]).reverse();
  return readable(await (only ? newest.filter(only) : newest).limit(limit).toArray(), runRowSchema);
}

/** Calls back at once, and whenever any tab adds a run to the workspace or removes one. Gives the way to end that. */
export async function watchRuns(workspaceId: string, changed: () => void): Promise<() => void> {
  const { runs } = await database();
  const subscription = liveQuery(() =>
    runs
      .where('[workspaceId+startedAt]')
      .between([workspaceId, 0], [workspaceId, Infinity])
      .reverse()
      .limit(20)
      .primaryKeys(),
  ).subscribe({ next: changed, error: () => {} });
  return () => subscription.unsubscribe();
}

/** Those of every workspace that is not deleted, newest first. */
export async function listAllRuns(): Promise<RunRow[]> {
  const kept = new Set((await listWorkspaces()).map(({ id }) => id));
  const rows = readable(await (await database()).runs.toArray(), runRowSchema);
  return rows.filter(({ workspaceId }) => kept.has(workspaceId)).sort((a, b) => b.startedAt - a.startedAt);
}

export async function findRun(id: string): Promise<RunRow | undefined> {
  return runRowSchema.safeParse(await (await database()).runs.get(id)).data;
}

export async function labelRun(id: string, labels: Pick<RunRow, 'title' | 'pinned' | 'digest'>): Promise<void> {
  await write((db) => db.runs.update(id, labels));
}

export async function moveRuns(workspaceId: string, from: string, to: string): Promise<void> {
  await write(({ runs }) =>
    runs
      .where('[workspaceId+startedAt]')
      .between([workspaceId, 0], [workspaceId, Infinity])
      .filter(({ path }) => path === from)
      .modify({ path: to }),
  );
}

export async function removeRuns(ids: string[]): Promise<void> {
  await write((db) => deleteRuns(db, ids));
}

/** Undefined if there is no such run, or it cannot be read. */
export async function loadRun(id: string): Promise<Run | undefined> {
  const [db, { unpackEvent }] = await Promise.all([database(), blobCodec()]);
  return db.transaction('r', db.runs, db.events, db.blobs, async () => {
    const header: Partial<RunRow> = { ...(await db.runs.get(id)) };
    for (const field of ['workspaceId', 'summary', 'digest', 'title', 'pinned'] as const) delete header[field];
    const rows = await eventsOf(db, id).toArray();
    const found = await db.blobs.bulkGet([...new Set(rows.flatMap(hashesIn))]);
    const blobs = new Map(found.flatMap((blob) => (blob ? [[blob.hash, blob.text] as const] : [])));
    return runSchema.safeParse({ ...header, events: rows.map((row) => unpackEvent(row, blobs)) }).data;
  });
}
