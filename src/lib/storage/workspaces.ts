import { freePath, pathKey } from '../../core/base/paths.ts';
import { database, type Database } from './database.ts';
import { folderPrefix } from './folders.ts';
import { newId } from './id.ts';
import { keepLexiconSessionsOf } from './lexicon-sessions.ts';
import { fileRowSchema, readable, workspaceRowSchema, type FileRow, type WorkspaceRow } from './rows.ts';
import { deleteToolData } from './tools.ts';
import { deleteRuns, write } from './write.ts';

/** A workspace's row with files of it: all of them when loaded, the changed ones when saved. */
export interface Snapshot {
  workspace: WorkspaceRow;
  files: FileRow[];
}

/** How long a deleted file or workspace stays in the database. */
const deletedLifetimeMs = 24 * 60 * 60 * 1000;

function isExpired({ deletedAt }: { deletedAt?: number }): boolean {
  return deletedAt !== undefined && deletedAt < Date.now() - deletedLifetimeMs;
}

/** Those that are not deleted, or else only those that are. The latest changed comes first. */
export async function listWorkspaces({ deleted = false } = {}): Promise<WorkspaceRow[]> {
  const rows = await (await database()).workspaces.orderBy('updatedAt').reverse().toArray();
  return readable(rows, workspaceRowSchema).filter(({ deletedAt }) => (deletedAt !== undefined) === deleted);
}

/** Deleted files are included, and marked. */
export async function loadWorkspace(id: string): Promise<Snapshot | undefined> {
  const db = await database();
  return db.transaction('r', db.workspaces, db.files, async () => {
    const workspace = workspaceRowSchema.safeParse(await db.workspaces.get(id)).data;
    const files = readable(await db.files.where({ workspaceId: id }).toArray(), fileRowSchema);
    return workspace && { workspace, files };
  });
}

/**
 * Saves changes, and gives the files' rows as stored, in the same order. Each file carries the `rev` that it was read
 * at. If another tab has saved it since, that tab's row stays, and this one comes back as a copy with another id.
 */
export function saveWorkspace({ workspace, files }: Snapshot): Promise<FileRow[]> {
  return write(
    async (db) => {
      await db.workspaces.put({ ...(await db.workspaces.get(workspace.id)), deletedAt: undefined, ...workspace });
      const stored = await db.files.bulkGet(files.map(({ id }) => id));
      const rows = files.map((file, index) => nextRevision(file, stored[index]));
      const keepsPath = (row: FileRow, index: number): boolean =>
        row.id === stored[index]?.id && row.path === stored[index].path && stored[index].deletedAt === undefined;
      if (!rows.every(keepsPath)) await givePaths(db, rows, files);
      await db.files.bulkPut(rows);
      return rows;
    },
    [workspace, files],
  );
}

function nextRevision(file: FileRow, stored: FileRow | undefined): FileRow {
  if (stored && conflicts(file, stored)) return { ...file, id: newId(), rev: 1 };
  // Stored fields that we do not know stay. Those of ours that the file lacks have been cleared.
  return { ...stored, inputs: undefined, deletedAt: undefined, ...file, rev: (stored?.rev ?? 0) + 1 };
}

function conflicts(file: FileRow, stored: FileRow): boolean {
  // A tab cannot conflict with itself, though a reload may keep it from learning the `rev` of its last save.
  if (stored.rev === file.rev || stored.writer === file.writer || stored.deletedAt !== undefined) return false;
  return stored.content !== file.content || JSON.stringify(stored.inputs) !== JSON.stringify(file.inputs);
}

/** Names the conflict copies, and numbers a file whose path another tab has taken in the meantime. */
async function givePaths(db: Database, rows: FileRow[], sent: FileRow[]): Promise<void> {
  const ids = new Set(rows.map(({ id }) => id));
  const all = readable(await db.files.where({ workspaceId: rows[0]?.workspaceId }).toArray(), fileRowSchema);
  const taken = new Set(all.filter((row) => !ids.has(row.id) && !row.deletedAt).map(({ path }) => pathKey(path)));
  rows.forEach((row, index) => {
    if (row.deletedAt !== undefined) return;
    if (row.id !== sent[index]?.id) row.path = freePath(row.path, taken, 'conflict copy');
    else if (taken.has(pathKey(row.path))) row.path = freePath(row.path, taken);
    taken.add(pathKey(row.path));
  });
}

/** Removes for good the deleted workspaces whose time is up, and such files of the one that is open. */
export function purgeDeleted(openId: string): Promise<void> {
  return write(async (db) => {
    await db.files.where({ workspaceId: openId }).filter(isExpired).delete();
    for (const id of await db.workspaces.filter(isExpired).primaryKeys()) {
      await db.workspaces.delete(id);
      await db.files.where({ workspaceId: id }).delete();
      await deleteToolData(db, id);
      await db.settings.delete(folderPrefix + id);
      const runs = db.runs.where('[workspaceId+startedAt]').between([id, 0], [id, Infinity]);
      await deleteRuns(db, await runs.primaryKeys());
    }
    keepLexiconSessionsOf([openId, ...(await db.workspaces.toCollection().primaryKeys())]);
  });
}
