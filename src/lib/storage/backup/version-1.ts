// The first backups were one JSON text, in which each run held all its texts.

import { z } from 'zod';
import { tryJson } from '../../../core/base/json.ts';
import { Refusal } from '../../../core/base/refusal.ts';
import { modelPreferencesSchema, runSchema } from '../../../core/records/schemas.ts';
import { decodeText, whyNotText } from '../../../documents/decode.ts';
import { packEvent } from '../blobs.ts';
import { runRowSchema, workspaceRowSchema } from '../rows.ts';
import { backedUpFileSchema, checkVersion, damaged, type Entry } from './entries.ts';

const backupSchema = z.looseObject({
  workspaces: z.array(
    z.looseObject({
      workspace: workspaceRowSchema,
      files: z.array(backedUpFileSchema),
      runs: z.array(z.looseObject({ row: runRowSchema, run: runSchema })),
    }),
  ),
  models: modelPreferencesSchema.optional(),
});

/** Throws a `Refusal`. */
export async function* readVersion1(file: Blob): AsyncGenerator<Entry> {
  const value = await jsonOf(file);
  checkVersion(value, 1);
  const { data, error } = backupSchema.safeParse(value);
  if (!data) throw damaged(`\`${error.issues[0]?.path.join('.').slice(0, 80)}\``);
  for (const { workspace, files } of data.workspaces) {
    yield { type: 'workspace', row: workspace };
    for (const row of files) yield { type: 'file', row };
  }
  if (data.models) yield { type: 'setting', row: { key: 'models', value: data.models } };
  for (const { workspace, runs } of data.workspaces) {
    for (const { row, run } of runs) {
      for (const event of run.events) {
        const texts = new Map<string, string>();
        const packed = packEvent(row.id, event, texts);
        for (const [hash, text] of texts) yield { type: 'text', row: { hash, text } };
        yield { type: 'event', row: { ...packed } };
      }
      yield { type: 'run', row: { ...row, workspaceId: workspace.id } };
    }
  }
}

async function jsonOf(file: Blob): Promise<unknown> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = decodeText(bytes);
  if (text === undefined)
    throw new Refusal(`This is not a whole backup. ${whyNotText('', bytes, 'Use the file as it was downloaded.')}`);
  const value = tryJson(text);
  if (value === undefined) throw new Refusal('This is not a whole backup: it is not JSON, or was cut short.');
  return value;
}
