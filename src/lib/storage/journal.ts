// A closing tab cannot wait for IndexedDB. It leaves its last edits in localStorage, and the next tab saves them.

import { toBase64 } from '../../core/base/base64.ts';
import { localKeys, readLocal, removeLocal, writeLocal } from './local.ts';
import type { FileRow } from './rows.ts';
import type { Snapshot } from './workspaces.ts';

const prefix = 'unsaved.';

export function fileAsJson(file: FileRow): unknown {
  return typeof file.content === 'string' ? file : { ...file, content: { base64: toBase64(file.content) } };
}

/** Says whether the changes fitted. */
export function writeJournal(key: string, { workspace, files }: Snapshot): boolean {
  return writeLocal('localStorage', prefix + key, { workspace, files: files.map(fileAsJson) });
}

export function clearJournal(key: string): void {
  removeLocal('localStorage', prefix + key);
}

export function journalKeys(): string[] {
  return localKeys('localStorage').flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
}

export function readJournal(key: string): unknown {
  return readLocal('localStorage', prefix + key);
}
