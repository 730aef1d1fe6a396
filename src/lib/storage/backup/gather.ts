import { database, type Database } from '../database.ts';
import { hashesIn, runRowSchema, type EventRow } from '../rows.ts';
import { settingForBackup } from '../tools.ts';
import { listWorkspaces, loadWorkspace } from '../workspaces.ts';
import { rowSchemas, type Entry, type Watcher } from './entries.ts';

const eventsAtOnce = 100;
/** Past this many, a text may be written a second time, so that their hashes do not fill the memory. */
const mostTextsRemembered = 50_000;

/** All that the database keeps, a little at a time. The keys, the cache and what was deleted are left out. */
export async function* gather({ signal, onProgress }: Watcher): AsyncGenerator<Entry> {
  const db = await database();
  const workspaceIds = (await listWorkspaces()).map(({ id }) => id);
  for (const id of workspaceIds) {
    signal?.throwIfAborted();
    const snapshot = await loadWorkspace(id);
    if (!snapshot) continue;
    yield { type: 'workspace', row: snapshot.workspace };
    for (const row of snapshot.files) if (row.deletedAt === undefined) yield { type: 'file', row };
  }
  for (const key of await db.settings.toCollection().primaryKeys()) {
    const stored = await db.settings.get(key);
    const row = stored && settingForBackup(stored, workspaceIds);
    if (row) yield { type: 'setting', row };
  }
  const runIds = await byConversation(db, new Set(workspaceIds));
  const written = new Set<string>();
  for (const [index, id] of runIds.entries()) {
    onProgress?.(index / runIds.length);
    yield* entriesOfRun(db, id, written, signal);
  }
}

/** Oldest first, but with the turns of a conversation together, so that each begins as the one before did. */
async function byConversation(db: Database, workspaceIds: ReadonlySet<string>): Promise<string[]> {
  const conversations = new Map<string | undefined, string[]>();
  await db.runs.orderBy('startedAt').each(({ id, parent, workspaceId }) => {
    if (!workspaceIds.has(workspaceId)) return;
    const turns = conversations.get(parent) ?? [];
    turns.push(id);
    conversations.set(id, turns);
  });
  return [...new Set(conversations.values())].flat();
}

async function* entriesOfRun(
  db: Database,
  id: string,
  written: Set<string>,
  signal?: AbortSignal,
): AsyncGenerator<Entry> {
  // Before its events, so that a run which ends meanwhile is not called finished without the last of them.
  const run = runRowSchema.safeParse(await db.runs.get(id)).data;
  if (!run) return;
  for (let from = 0; ;) {
    signal?.throwIfAborted();
    if (written.size > mostTextsRemembered) written.clear();
    const { events, texts } = await db.transaction('r', db.events, db.blobs, async () => {
      const rest = db.events.where('[runId+seq]').between([id, from], [id, Infinity]);
      const events = await rest.limit(eventsAtOnce).toArray();
      const hashes = [...new Set(events.filter(isReadable).flatMap(hashesIn))].filter((hash) => !written.has(hash));
      return { events, texts: await db.blobs.bulkGet(hashes) };
    });
    const due = new Map(texts.map((row) => [row?.hash, row]));
    for (const event of events.filter(isReadable)) {
      for (const hash of hashesIn(event)) {
        const row = due.get(hash);
        if (!row || written.has(hash)) continue;
        written.add(hash);
        yield { type: 'text', row };
      }
      yield { type: 'event', row: { ...event } };
    }
    if (events.length < eventsAtOnce) break;
    from = events.at(-1)!.seq + 1;
  }
  // Unless it was deleted meanwhile, and so may lack events.
  if (await db.runs.get(id)) yield { type: 'run', row: run };
}

/** One that is not would have the whole backup refused. */
function isReadable(event: EventRow): boolean {
  return rowSchemas.event.safeParse(event).success;
}
