import { z } from 'zod';
import { stampSchema } from '../../core/records/event-schemas.ts';
import { listOf } from '../../core/records/list-of.ts';
import type { StoredEvent } from '../../core/records/run.ts';
import { historyEntrySchema } from '../../core/records/schemas.ts';
import { jsonObjectSchema, stored } from '../../core/records/value-schemas.ts';

// These shapes outlive every release: add optional fields only.

export const workspaceRowSchema = stored({
  id: z.string(),
  name: z.string(),
  updatedAt: z.number(),
  /** The path of the file to show first. */
  open: z.string().optional(),
  /** It came in a link or an archive, and the person has not yet agreed to run it. */
  stranger: z.boolean().optional(),
  /** It came in a link or an archive, and the person has not let it read their library. */
  isolated: z.boolean().optional(),
  /** It is a learner's copy of a lesson, whose checks have all passed. */
  passed: z.boolean().optional(),
  /** The rest of the bundle that it came in: recorded runs, and fields of later versions. */
  extra: jsonObjectSchema.optional(),
  deletedAt: z.number().optional(),
});

export const fileRowSchema = stored({
  id: z.string(),
  workspaceId: z.string(),
  path: z.string().min(1),
  /** The names that it had, by which older runs know it. */
  formerPaths: z.array(stored({ path: z.string(), until: z.number() })).optional(),
  content: z.union([z.string(), z.instanceof(Uint8Array<ArrayBufferLike>)]),
  /** What the input form holds. Without it, the form follows the file's first case. */
  inputs: jsonObjectSchema.optional(),
  /** Rises by one with each save, and is 0 before the first. */
  rev: z.int(),
  /** The tab that saved this revision. */
  writer: z.string().optional(),
  /** Fields of later versions that the file had in its bundle. */
  extra: jsonObjectSchema.optional(),
  deletedAt: z.number().optional(),
});

export const runRowSchema = historyEntrySchema.extend({ workspaceId: z.string() });

/** Only what it takes to store an event. The rest is validated when its run is read. */
export const eventRowSchema = stored({
  runId: z.string(),
  ...stampSchema.shape,
  /** Texts that were moved to `blobs`. Each left an empty string at its path in the event. */
  blobs: listOf(stored({ at: listOf(z.union([z.string(), z.number()])), hash: z.string() })).optional(),
});

export const settingRowSchema = z.object({ key: z.string(), value: z.unknown() });

export type WorkspaceRow = z.infer<typeof workspaceRowSchema>;
export type FileRow = z.infer<typeof fileRowSchema>;
export type RunRow = z.infer<typeof runRowSchema>;
export type EventRow = StoredEvent & z.infer<typeof eventRowSchema>;
export type SettingRow = z.infer<typeof settingRowSchema>;

export function hashesIn({ blobs = [] }: EventRow): string[] {
  return blobs.map(({ hash }) => hash);
}

/** The rows that fit a schema. The others stay in the database, where a later version may read them. */
export function readable<Row>(rows: readonly unknown[], schema: z.ZodType<Row>): Row[] {
  return rows.flatMap((row) => schema.safeParse(row).data ?? []);
}
