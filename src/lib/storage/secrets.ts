import type { Secret } from '../../core/records/settings.ts';
import { secretSchema } from '../../core/records/schemas.ts';
import { database } from './database.ts';
import { readLocal } from './local.ts';
import { readable } from './rows.ts';
import { write } from './write.ts';

/** The keys that last for this tab. */
export function tabSecrets(): Secret[] {
  return secretSchema.array().safeParse(readLocal('sessionStorage', 'keys')).data ?? [];
}

/** Only the keys that the person asked to remember are ever stored. */
export async function listSecrets(): Promise<Secret[]> {
  return readable(await (await database()).secrets.toArray(), secretSchema);
}

export async function writeSecret(secret: Secret): Promise<void> {
  await write((db) => db.secrets.put(secret));
}

export async function deleteSecret(connectionId: string): Promise<void> {
  await write((db) => db.secrets.delete(connectionId));
}
