import { z } from 'zod';
import { fromBase64 } from '../../core/base/base64.ts';
import { journalKeys, readJournal } from './journal.ts';
import { fileRowSchema, workspaceRowSchema } from './rows.ts';
import type { Snapshot } from './workspaces.ts';

const binaryRowSchema = z
  .looseObject({ content: z.object({ base64: z.base64() }) })
  .transform((row): unknown => ({ ...row, content: fromBase64(row.content.base64) }))
  .pipe(fileRowSchema);

/** Reads what `fileAsJson` wrote. */
export const jsonFileSchema = fileRowSchema.or(binaryRowSchema);

const snapshotSchema = z.looseObject({ workspace: workspaceRowSchema, files: z.array(jsonFileSchema) });

/** The edits that closing tabs have left behind. */
export function readJournals(): { key: string; changes: Snapshot }[] {
  return journalKeys().flatMap((key) => {
    const changes = snapshotSchema.safeParse(readJournal(key)).data;
    return changes ? [{ key, changes }] : [];
  });
}
