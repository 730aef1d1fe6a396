// A closing tab cannot wait for IndexedDB. It leaves its last edits in localStorage, and the next tab saves them.

import { z } from 'zod';
import { fromBase64, toBase64 } from '../../bundle/base64.ts';
import { localKeys, readLocal, removeLocal, writeLocal } from './local.ts';
import { fileRowSchema, workspaceRowSchema, type FileRow } from './rows.ts';
import type { Snapshot } from './workspaces.ts';

const prefix = 'unsaved.';

const binaryRowSchema = z
  .looseObject({ content: z.object({ base64: z.base64() }) })
  .transform((row): unknown => ({ ...row, content: fromBase64(row.content.base64) }))
  .pipe(fileRowSchema);

const entrySchema = z.object({ workspace: workspaceRowSchema, files: z.array(fileRowSchema.or(binaryRowSchema)) });

function asJson(file: FileRow): unknown {
  return typeof file.content === 'string' ? file : { ...file, content: { base64: toBase64(file.content) } };
}

/** Says whether the changes fitted. */
export function writeJournal(key: string, { workspace, files }: Snapshot): boolean {
  return writeLocal('localStorage', prefix + key, { workspace, files: files.map(asJson) });
}

export function clearJournal(key: string): void {
  removeLocal('localStorage', prefix + key);
}

export function readJournals(): { key: string; changes: Snapshot }[] {
  return localKeys('localStorage')
    .filter((key) => key.startsWith(prefix))
    .flatMap((key) => {
      const changes = entrySchema.safeParse(readLocal('localStorage', key)).data;
      return changes ? [{ key: key.slice(prefix.length), changes }] : [];
    });
}
