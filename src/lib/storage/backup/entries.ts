// A backup is a sequence of entries, most of them rows of the database. These shapes outlive every release: add
// optional fields and types of entry only.

import { z } from 'zod';
import { pathProblem } from '../../../core/base/paths.ts';
import { Refusal } from '../../../core/base/refusal.ts';
import { jsonFileSchema } from '../journal-reader.ts';
import { eventRowSchema, runRowSchema, settingRowSchema, workspaceRowSchema } from '../rows.ts';

export const backedUpFileSchema = jsonFileSchema.superRefine(({ path }, context) => {
  const message = pathProblem(path);
  if (message) context.addIssue({ code: 'custom', path: ['path'], message });
});

export const rowSchemas = {
  workspace: workspaceRowSchema,
  file: backedUpFileSchema,
  setting: settingRowSchema,
  text: z.object({ hash: z.string(), text: z.string() }),
  event: eventRowSchema,
  run: runRowSchema,
};

export type Rows = { [Type in keyof typeof rowSchemas]: z.output<(typeof rowSchemas)[Type]> };

/** A workspace comes before its files, a text just before the first event that uses it, and events before their run. */
export type Entry = { [Type in keyof Rows]: { type: Type; row: Rows[Type] } }[keyof Rows];

export interface Watcher {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?(share: number): void;
}

export function damaged(where: string): Refusal {
  return new Refusal(`This backup is damaged, at ${where}.`);
}

/** Throws a `Refusal` unless this is how a backup of that version begins. */
export function checkVersion(opening: unknown, version: number): void {
  const found = z.object({ parlanceBackup: z.number() }).safeParse(opening).data?.parlanceBackup ?? 0;
  if (found > version) throw new Refusal('This backup was made by a newer Parlance. Reload the page.');
  if (found !== version) throw new Refusal('This is not a Parlance backup.');
}
