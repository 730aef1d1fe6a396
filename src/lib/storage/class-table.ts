// The class table, as rows of `settings`. It holds other people's names and work, so no link or export reads it.

import { z } from 'zod';
import type { Arrival } from '../../bundle/hand-ins.ts';
import { arrivalSchema } from '../../core/records/hand-in.ts';
import { stored } from '../../core/records/value-schemas.ts';
import { database } from './database.ts';
import { readable } from './rows.ts';
import { write } from './write.ts';

/** This shape outlives every release: add optional fields only. */
const rowSchema = stored({ addedAt: z.number(), arrival: arrivalSchema });

export type ClassRow = z.infer<typeof rowSchema>;

const prefix = 'class/';

/** Exact copies have the same key. */
export function keyOfArrival(arrival: Arrival): string {
  return prefix + ('hash' in arrival ? arrival.hash : arrival.from + arrival.problem);
}

/** In the order in which they came. A row never changes, so one that is `known` is not read again. */
export async function listClassRows(known: readonly ClassRow[]): Promise<ClassRow[]> {
  const db = await database();
  const held = new Map(known.map((row) => [keyOfArrival(row.arrival), row]));
  const rows = await db.transaction('r', db.settings, async () => {
    const keys = await db.settings.where('key').startsWith(prefix).primaryKeys();
    const added = await db.settings.bulkGet(keys.filter((key) => !held.has(key)));
    return [
      ...keys.flatMap((key) => held.get(key) ?? []),
      ...readable(
        added.map((row) => row?.value),
        rowSchema,
      ),
    ];
  });
  return rows.sort((a, b) => a.addedAt - b.addedAt);
}

export async function saveClassRows(rows: readonly ClassRow[]): Promise<void> {
  await write((db) => db.settings.bulkPut(rows.map((value) => ({ key: keyOfArrival(value.arrival), value }))), rows);
}

export async function deleteArrivals(arrivals: readonly Arrival[]): Promise<void> {
  await write((db) => db.settings.bulkDelete(arrivals.map(keyOfArrival)));
}
