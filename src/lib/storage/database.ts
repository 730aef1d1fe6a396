import { Dexie, type DexieOptions, type Table } from 'dexie';
import type { Secret } from '../../core/records/settings.ts';
import { databaseName } from './id.ts';
import { abortWhenLeft } from './page-cache.ts';
import type { EventRow, FileRow, RunRow, SettingRow, WorkspaceRow } from './rows.ts';

export interface Database extends Dexie {
  workspaces: Table<WorkspaceRow, string>;
  files: Table<FileRow, string>;
  runs: Table<RunRow, string>;
  events: Table<EventRow, [string, number]>;
  blobs: Table<{ hash: string; text: string }, string>;
  cache: Table<{ key: string; usedAt: number }, string>;
  settings: Table<SettingRow, string>;
  secrets: Table<Secret, string>;
  /** The browser gave no IndexedDB, so all of this ends with the tab. */
  inMemory: boolean;
}

let opening: Promise<Database> | undefined;

export function database(): Promise<Database> {
  return (opening ??= open().catch(openInMemory));
}

async function open(memory?: DexieOptions): Promise<Database> {
  // Never reopened behind our back: a late write must not bring an erased database back.
  const db = new Dexie(databaseName, { autoOpen: false, cache: 'disabled', ...memory }) as Database;
  db.inMemory = memory !== undefined;
  db.version(1).stores({
    workspaces: 'id, updatedAt',
    files: 'id, workspaceId',
    runs: 'id, startedAt, [workspaceId+startedAt], parent',
    events: '[runId+seq]',
    blobs: 'hash',
    cache: 'key, usedAt',
    settings: 'key',
    secrets: 'connectionId',
  });
  abortWhenLeft(db);
  await db.open();
  return db;
}

/** The same tables and queries over an IndexedDB written in JavaScript, so that no caller needs a second way. */
async function openInMemory(): Promise<Database> {
  const { IDBFactory, IDBKeyRange } = await import('fake-indexeddb');
  return open({ indexedDB: new IDBFactory(), IDBKeyRange });
}

/** Calls back when another tab upgrades or erases the database, which is closed once the callback is done. */
export async function onTakeover(finish: (reason: 'upgraded' | 'erased') => Promise<void>): Promise<void> {
  const db = await database();
  db.on('versionchange', ({ newVersion }) => {
    void finish(newVersion === null ? 'erased' : 'upgraded').finally(() => db.close());
    // Holds back Dexie's own handler, which would close at once.
    return false;
  });
}

export async function deleteDatabase(): Promise<void> {
  await (await database()).delete();
}
