import { secretSchema, type Secret } from '../../core/records/settings.ts';
import { database } from './database.ts';
import { readable } from './rows.ts';
import { write } from './write.ts';

/** Only the keys that the person asked to remember are ever stored. */
export async function listSecrets(): Promise<Secret[]> {
  return readable(await (await database()).secrets.toArray(), secretSchema);
}

export async function readSecret(connectionId: string): Promise<Secret | undefined> {
  return secretSchema.safeParse(await (await database()).secrets.get(connectionId)).data;
}

export async function writeSecret(secret: Secret): Promise<void> {
  await write((db) => db.secrets.put(secret));
}

export async function deleteSecret(connectionId: string): Promise<void> {
  await write((db) => db.secrets.delete(connectionId));
}
