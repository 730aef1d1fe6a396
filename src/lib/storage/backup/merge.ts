import type { Table } from 'dexie';
import { database, type Database } from '../database.ts';
import { newId } from '../id.ts';
import type { FileRow } from '../rows.ts';
import { sizeOf } from '../size.ts';
import { restoreServers, toolsKey } from '../tools.ts';
import { loadWorkspace, saveWorkspace, type Snapshot } from '../workspaces.ts';
import { deleteRuns } from '../write.ts';
import type { Entry, Rows } from './entries.ts';

/** What a restore has added so far. */
export interface Restored {
  /** Of the backup's workspaces, whether or not they were here. */
  ids: string[];
  files: number;
  runs: number;
  settings: number;
}

const batchBytes = 1_000_000;

/** Adds what is not here yet, and overwrites nothing: of a file that differs, both are kept. */
export async function merge(entries: AsyncIterable<Entry>, restored: Restored, signal?: AbortSignal): Promise<void> {
  const db = await database();
  let snapshot: Snapshot | undefined;
  let batch: Entry[] = [];
  let bytes = 0;
  /** A run shows only once its own row is in, which comes last. */
  let begunRun: string | undefined;

  async function storeWorkspace(): Promise<void> {
    if (!snapshot) return;
    restored.files += await addFiles(snapshot);
    restored.ids.push(snapshot.workspace.id);
    snapshot = undefined;
  }

  async function storeBatch(): Promise<void> {
    // Not through `write`, which would offer to delete some runs for the sake of others.
    const { runs, settings } = await db.transaction('rw', db.tables, () => addRows(db, batch));
    restored.runs += runs;
    restored.settings += settings;
    begunRun = rowsOf(batch, 'event').at(-1)?.runId ?? begunRun;
    [batch, bytes] = [[], 0];
  }

  try {
    for await (const entry of entries) {
      signal?.throwIfAborted();
      if (entry.type === 'file') {
        snapshot?.files.push(entry.row);
        continue;
      }
      await storeWorkspace();
      if (entry.type === 'workspace') {
        snapshot = { workspace: entry.row, files: [] };
        continue;
      }
      batch.push(entry);
      bytes += sizeOf(entry.row);
      // A text goes in with the event that uses it, or nothing would ever delete it.
      if (bytes >= batchBytes && entry.type !== 'text') await storeBatch();
    }
    await storeWorkspace();
    await storeBatch();
  } finally {
    await db.transaction('rw', db.tables, async () => {
      if (begunRun !== undefined && !(await db.runs.get(begunRun))) await deleteRuns(db, [begunRun]);
    });
  }
}

function rowsOf<Type extends Entry['type']>(batch: Entry[], type: Type): Rows[Type][] {
  return batch.filter((entry) => entry.type === type).map(({ row }) => row as Rows[Type]);
}

async function addRows(db: Database, batch: Entry[]): Promise<Pick<Restored, 'runs' | 'settings'>> {
  const events = rowsOf(batch, 'event');
  const runIds = [...new Set(events.map(({ runId }) => runId))];
  const here = new Set((await db.runs.bulkGet(runIds)).map((run) => run?.id));
  await db.events.bulkPut(events.filter(({ runId }) => !here.has(runId)));
  await addMissing(db.blobs, rowsOf(batch, 'text'), 'hash');
  const runs = await addMissing(db.runs, rowsOf(batch, 'run'), 'id');
  let settings = 0;
  for (const { key, value } of rowsOf(batch, 'setting'))
    settings += await (key === toolsKey ? restoreServers(db, value) : addMissing(db.settings, [{ key, value }], 'key'));
  return { runs, settings };
}

async function addMissing<Key extends string, Row extends Record<Key, string>>(
  table: Table<Row, string>,
  rows: Row[],
  key: Key,
): Promise<number> {
  const here = await table.bulkGet(rows.map((row) => row[key]));
  const missing = rows.filter((_, index) => !here[index]);
  await table.bulkPut(missing);
  return missing.length;
}

async function addFiles({ workspace, files }: Snapshot): Promise<number> {
  const here = await loadWorkspace(workspace.id);
  const kept = here?.files.filter(({ deletedAt }) => deletedAt === undefined) ?? [];
  const missing = files.filter((file) => !kept.some((other) => isCopy(file, other)));
  await saveWorkspace({
    workspace: { ...workspace, ...here?.workspace, deletedAt: undefined },
    files: missing.map((file) => ({ ...file, id: newId(), workspaceId: workspace.id, rev: 0 })),
  });
  return missing.length;
}

/** Also if an earlier restore has numbered it. */
function isCopy(file: FileRow, other: FileRow): boolean {
  const stem = ({ path }: FileRow): string => path.replace(/ \(\d+\)(?=\.[^./]+$|$)/, '');
  if (other.id !== file.id && stem(other) !== stem(file)) return false;
  const [a, b] = [file.content, other.content];
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
