import type { z } from 'zod';
import { database } from './database.ts';
import { write } from './write.ts';

/** Undefined if the setting is absent or does not fit the schema. */
export async function readSetting<Value>(key: string, schema: z.ZodType<Value>): Promise<Value | undefined> {
  const row = await (await database()).settings.get(key);
  return schema.safeParse(row?.value).data;
}

export async function writeSetting(key: string, value: unknown): Promise<void> {
  await write((db) => db.settings.put({ key, value }));
}
