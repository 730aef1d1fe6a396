import { z } from 'zod';
import type { JsonObject } from '../../core/base/json.ts';
import type { HistoryEntry } from '../../core/records/history.ts';
import type { StoredEvent } from '../../core/records/run.ts';
import { historyEntrySchema, jsonObjectSchema } from '../../core/records/schemas.ts';

// These shapes outlive every release: add optional fields only.

export interface WorkspaceRow {
  id: string;
  name: string;
  updatedAt: number;
  /** The path of the file to show first. */
  open?: string;
  /** It came in a link or an archive, and the person has not yet agreed to run it. */
  stranger?: boolean;
  /** It came in a link or an archive, and the person has not let it read their library. */
  isolated?: boolean;
  /** The rest of the bundle that it came in: recorded runs, and fields of later versions. */
  extra?: JsonObject;
  /** It is a learner's copy of a lesson, whose checks have all passed. */
  passed?: boolean;
  deletedAt?: number;
}

export interface FileRow {
  id: string;
  workspaceId: string;
  path: string;
  /** The names that it had, by which older runs know it. */
  formerPaths?: { path: string; until: number }[];
  content: string | Uint8Array;
  /** What the input form holds. Without it, the form follows the file's first case. */
  inputs?: JsonObject;
  /** Rises by one with each save, and is 0 before the first. */
  rev: number;
  /** The tab that saved this revision. */
  writer?: string;
  /** Fields of later versions that the file had in its bundle. */
  extra?: JsonObject;
  deletedAt?: number;
}

export interface RunRow extends HistoryEntry {
  workspaceId: string;
}

export type EventRow = StoredEvent & {
  runId: string;
  /** Texts that were moved to `blobs`. Each left an empty string at its path in the event. */
  blobs?: { at: (string | number)[]; hash: string }[];
};

export function hashesIn({ blobs = [] }: EventRow): string[] {
  return blobs.map(({ hash }) => hash);
}

export interface SettingRow {
  key: string;
  value: unknown;
}

export const workspaceRowSchema: z.ZodType<WorkspaceRow> = z.looseObject({
  id: z.string(),
  name: z.string(),
  updatedAt: z.number(),
  open: z.string().optional(),
  stranger: z.boolean().optional(),
  isolated: z.boolean().optional(),
  passed: z.boolean().optional(),
  extra: jsonObjectSchema.optional(),
  deletedAt: z.number().optional(),
});

export const fileRowSchema: z.ZodType<FileRow> = z.looseObject({
  id: z.string(),
  workspaceId: z.string(),
  path: z.string().min(1),
  formerPaths: z.array(z.looseObject({ path: z.string(), until: z.number() })).optional(),
  content: z.union([z.string(), z.instanceof(Uint8Array)]),
  inputs: jsonObjectSchema.optional(),
  rev: z.int(),
  writer: z.string().optional(),
  extra: jsonObjectSchema.optional(),
  deletedAt: z.number().optional(),
});

export const runRowSchema: z.ZodType<RunRow> = historyEntrySchema.extend({ workspaceId: z.string() });

/** The rows that fit a schema. The others stay in the database, where a later version may read them. */
export function readable<Row>(rows: readonly unknown[], schema: z.ZodType<Row>): Row[] {
  return rows.flatMap((row) => schema.safeParse(row).data ?? []);
}
