import { freePath } from '../../bundle/paths.ts';
import { database, type Database } from './database.ts';
import { newId } from './id.ts';
import { fileRowSchema, readable, workspaceRowSchema, type FileRow, type WorkspaceRow } from './rows.ts';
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

/** Those that are not deleted, the latest changed first. */
export async function listWorkspaces(): Promise<WorkspaceRow[]> {
  const rows = await (await database()).workspaces.orderBy('updatedAt').reverse().toArray();
  return readable(rows, workspaceRowSchema).filter(({ deletedAt }) => deletedAt === undefined);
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
  return write(async (db) => {
    await db.workspaces.put({ ...(await db.workspaces.get(workspace.id)), ...workspace });
    const saved: FileRow[] = [];
    const paths = new Paths(db, workspace.id);
    for (const file of files) saved.push(await saveFile(db, file, paths));
    return saved;
  });
}

async function saveFile(db: Database, file: FileRow, paths: Paths): Promise<FileRow> {
  const stored = await db.files.get(file.id);
  let row: FileRow = { ...stored, ...file, rev: (stored?.rev ?? 0) + 1 };
  if (stored && conflicts(file, stored)) {
    const id = newId();
    row = { ...file, id, rev: 1, path: await paths.claim(id, file.path, 'conflict copy') };
  } else if (row.deletedAt !== undefined) {
    await paths.release(row.id);
  } else if (stored?.path !== row.path || stored.deletedAt !== undefined) {
    // Two tabs may each have made a file of this name.
    row.path = await paths.claim(row.id, row.path);
  }
  await db.files.put(row);
  return row;
}

function conflicts(file: FileRow, stored: FileRow): boolean {
  // A tab cannot conflict with itself, though a reload may keep it from learning the `rev` of its last save.
  if (stored.rev === file.rev || stored.writer === file.writer || stored.deletedAt !== undefined) return false;
  return stored.content !== file.content || JSON.stringify(stored.inputs) !== JSON.stringify(file.inputs);
}

/** The paths in use in a workspace, read only if a save needs them. */
class Paths {
  #byId?: Map<string, string>;

  constructor(
    private readonly db: Database,
    private readonly workspaceId: string,
  ) {}

  async release(id: string): Promise<Map<string, string>> {
    if (!this.#byId) {
      const rows = readable(await this.db.files.where({ workspaceId: this.workspaceId }).toArray(), fileRowSchema);
      this.#byId = new Map(rows.filter((row) => row.deletedAt === undefined).map((row) => [row.id, row.path]));
    }
    this.#byId.delete(id);
    return this.#byId;
  }

  async claim(id: string, wanted: string, remark?: string): Promise<string> {
    const others = await this.release(id);
    const path = freePath(wanted, others.values(), remark);
    others.set(id, path);
    return path;
  }
}

/** Removes for good the deleted workspaces whose time is up, and such files of the one that is open. */
export function purgeDeleted(openId: string): Promise<void> {
  return write(async (db) => {
    await db.files.where({ workspaceId: openId }).filter(isExpired).delete();
    for (const id of await db.workspaces.filter(isExpired).primaryKeys()) {
      await db.workspaces.delete(id);
      await db.files.where({ workspaceId: id }).delete();
      const runs = db.runs.where('[workspaceId+startedAt]').between([id, 0], [id, Infinity]);
      await deleteRuns(db, await runs.primaryKeys());
    }
  });
}
