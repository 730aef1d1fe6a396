import { modelPreferencesSchema } from '../../core/records/schemas.ts';
import type { ModelPreferences } from '../../core/records/settings.ts';
import { database } from './database.ts';
import { write } from './write.ts';

const key = 'models';

/** Undefined if there are none, or they cannot be read. */
export async function readModelPreferences(): Promise<ModelPreferences | undefined> {
  const row = await (await database()).settings.get(key);
  return modelPreferencesSchema.safeParse(row?.value).data;
}

export async function writeModelPreferences(value: ModelPreferences): Promise<void> {
  await write((db) => db.settings.put({ key, value }));
}
