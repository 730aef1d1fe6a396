import type { z } from 'zod';
import type { bundleSchema } from './schemas.ts';
import type { fileSchema } from './value-schemas.ts';

/** A workspace as a link or an archive carries it. */
export type Bundle = z.infer<typeof bundleSchema>;

export type WorkspaceFile = z.infer<typeof fileSchema>;
