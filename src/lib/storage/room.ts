// Which runs would have to go for a write to fit. The browser cannot be asked: Chromium reports a made-up quota, and
// counts no deletion before it is committed. So only room that is sure to come back is counted, and none that is free.

import { compress } from '../../bundle/compression.ts';
import type { Database } from './database.ts';
import { hashesIn, readable, runRowSchema, type RunRow } from './rows.ts';
import { sizeOf } from './size.ts';

export interface Room {
  /** What the write needs. */
  bytes: number;
  /** Oldest first. */
  runs: RunRow[];
}

/**
 * Chromium compresses a row, and keeps it in a file of its own if it is still this large. That file goes when the row
 * does. Deleting a smaller row gives nothing back for a long while, and meanwhile takes up to twice its size more.
 */
const ownFileBytes = 65_536;
const costOfDeleting = 2;

/** A large text or event, which goes only with all the runs that use it. */
interface LargeRow {
  runIds: Set<string>;
  read(): Promise<unknown>;
}

export async function cacheHolds(db: Database, bytes: number): Promise<boolean> {
  let held = 0;
  await db.cache
    .toCollection()
    .until(() => held >= bytes)
    .each((row) => (held += sizeOf(row)));
  return held >= bytes;
}

/** Undefined if no choice of runs is sure to be enough. Pinned runs, and those that may still be going, are spared. */
export async function findRoom(db: Database, bytes: number): Promise<Room | undefined> {
  if (!(await isWithinQuota(db))) return undefined;
  const all = readable(await db.runs.orderBy('startedAt').toArray(), runRowSchema);
  const spare = all.filter(({ pinned, summary }) => !pinned && summary?.status !== 'unfinished');
  const ranks = new Map(spare.map(({ id }, rank) => [id, rank]));
  const { large, smallBytes } = await survey(db, all);
  const oldestFirst = large
    .map((row) => ({ ...row, rank: [...row.runIds].reduce((most, id) => Math.max(most, ranks.get(id) ?? NaN), 0) }))
    .filter(({ rank, runIds }) => !Number.isNaN(rank) && runIds.size > 0)
    .sort((a, b) => a.rank - b.rank);

  const chosen = new Set<string>();
  let gained = 0;
  for (const { runIds, read } of oldestFirst) {
    // Deflate packs tighter than the browser does, so this is the least that it takes there.
    const { length } = await compress(new TextEncoder().encode(JSON.stringify(await read())));
    const added = [...runIds].filter((id) => !chosen.has(id));
    const gain = length - costOfDeleting * added.reduce((sum, id) => sum + (smallBytes.get(id) ?? 0), 0);
    if (length < ownFileBytes || gain <= 0) continue;
    for (const id of added) chosen.add(id);
    if ((gained += gain) >= bytes + ownFileBytes) return { bytes, runs: spare.filter(({ id }) => chosen.has(id)) };
  }
  return undefined;
}

/** If not even the smallest row fits, there is no telling how much would have to go. */
async function isWithinQuota({ cache }: Database): Promise<boolean> {
  try {
    await cache.delete(await cache.put({ key: 'room', usedAt: 0 }));
    return true;
  } catch {
    return false;
  }
}

/** The large rows, and for each run the size of its others. */
async function survey(db: Database, runs: RunRow[]): Promise<{ large: LargeRow[]; smallBytes: Map<string, number> }> {
  const large: LargeRow[] = [];
  const smallBytes = new Map(runs.map((run) => [run.id, sizeOf(run)]));
  const texts = new Map<string, LargeRow | number>();
  await db.blobs.each(({ hash, text }) => {
    const bytes = sizeOf(text);
    const row = bytes < ownFileBytes ? bytes : { runIds: new Set<string>(), read: () => db.blobs.get(hash) };
    texts.set(hash, row);
    if (typeof row !== 'number') large.push(row);
  });
  await db.events.each((event) => {
    const { runId, seq } = event;
    let bytes = sizeOf(event);
    if (bytes >= ownFileBytes) {
      large.push({ runIds: new Set([runId]), read: () => db.events.get([runId, seq]) });
      bytes = 0;
    }
    for (const text of hashesIn(event).map((hash) => texts.get(hash) ?? 0)) {
      if (typeof text === 'number') bytes += text;
      else text.runIds.add(runId);
    }
    smallBytes.set(runId, (smallBytes.get(runId) ?? 0) + bytes);
  });
  return { large, smallBytes };
}
