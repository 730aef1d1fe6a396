import type { Watcher } from './backup/entries.ts';
import { readEntries, writeEntries } from './backup/file.ts';
import { gather } from './backup/gather.ts';
import { merge, type Restored } from './backup/merge.ts';

export type { Restored, Watcher };

/** Checking is this much of a restore's time. */
const checkingShare = 0.15;

/** Every workspace with its runs, the library among them, the class table and the settings. No key is in it. */
export function writeBackup(watcher: Watcher = {}): Promise<Blob> {
  return writeEntries(gather(watcher));
}

export function nothingRestored(): Restored {
  return { ids: [], files: 0, runs: 0, settings: 0 };
}

/**
 * Reads the backup to its end before it stores any of it, so one that is damaged throws a `Refusal` and changes nothing.
 * What was added before a stop or a full storage stays, and is counted in `restored`.
 */
export async function restoreBackup(
  backup: Blob | string,
  { signal, onProgress }: Watcher = {},
  restored = nothingRestored(),
): Promise<Restored> {
  const file = typeof backup === 'string' ? new Blob([backup]) : backup;
  const read = (from: number, to: number): ReturnType<typeof readEntries> =>
    readEntries(file, { signal, onProgress: (share) => onProgress?.(from + share * (to - from)) });
  const checked = read(0, checkingShare);
  while (!(await checked.next()).done) signal?.throwIfAborted();
  await merge(read(checkingShare, 1), restored, signal);
  return restored;
}
