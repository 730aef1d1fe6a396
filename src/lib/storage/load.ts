import { once } from '../../core/base/once.ts';
import { journalKeys } from './journal.ts';
import { databaseName } from './id.ts';

const loadAll = once(() => import('./all.ts'));

let release: () => void;
const released = new Promise<void>((resolve) => (release = resolve));

/** Everything that reads or writes the database. With Dexie and zod it is a sixth of the page, so it is loaded apart. */
export async function storage(): Promise<typeof import('./all.ts')> {
  await released;
  return loadAll();
}

/** Until this is called its download waits, so as not to compete with what a person is waiting to see. */
export function releaseStorage(): void {
  release();
}

/** Whether it is certain that nothing is stored here. */
export async function isFirstVisit(): Promise<boolean> {
  try {
    return journalKeys().length === 0 && (await indexedDB.databases()).every(({ name }) => name !== databaseName);
  } catch {
    return false;
  }
}
