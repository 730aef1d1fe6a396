import type { z } from 'zod';
import type { fileSchema } from './value-schemas.ts';

export type WorkspaceFile = z.infer<typeof fileSchema>;
