import type { Compiled } from '../compiler/compiled.ts';
import { snippet, typeScriptTypes, type SnippetOptions } from './typescript.ts';

export interface Export {
  label: string;
  /** Takes the place of `.parl` in the name of a file for it. */
  ending: string;
  language: string;
  write(compiled: Compiled, options: SnippetOptions): string;
}

/** What a prompt can be written as, for use in a program. */
export const exportFormats = {
  schema: {
    label: 'JSON Schema',
    ending: '.schema.json',
    language: 'json',
    write: ({ schema = { type: 'string' } }) =>
      `${JSON.stringify({ $schema: 'https://json-schema.org/draft/2020-12/schema', ...schema }, null, 2)}\n`,
  },
  types: { label: 'TypeScript types', ending: '.types.ts', language: 'ts', write: typeScriptTypes },
  snippet: { label: 'Code that runs it', ending: '.ts', language: 'ts', write: snippet },
} satisfies Record<string, Export>;

export type ExportFormat = keyof typeof exportFormats;
