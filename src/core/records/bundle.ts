import { z } from 'zod';
import type { JsonObject } from '../base/json.ts';
import { filesSchema, pathSchema, type WorkspaceFile } from './file.ts';
import { jsonObjectSchema } from './json.ts';
import { runSchema, type Run } from './run.ts';

/** A workspace as a link or an archive carries it. Later versions add optional fields only. */
export interface Bundle {
  parlance: 1;
  name?: string;
  /** The path of the file to show first. */
  open?: string;
  files: WorkspaceFile[];
  inputs?: { path: string; values: JsonObject }[];
  runs?: Run[];
}

export const bundleSchema = z.looseObject({
  parlance: z.literal(1),
  name: z.string().optional(),
  open: z.string().optional(),
  files: filesSchema,
  inputs: z.array(z.looseObject({ path: pathSchema, values: jsonObjectSchema })).optional(),
  runs: z.array(runSchema).optional(),
}) satisfies z.ZodType<Bundle>;
