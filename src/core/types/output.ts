import { anyType, listOf, stringType, type Type } from './type.ts';

const file: Type = {
  kind: 'object',
  fields: ['path', 'content'].map((name) => ({ name, optional: false, type: stringType })),
};

/** What may stand as a whole `@output` besides a type. */
export const outputForms = {
  text: { type: stringType, help: 'Any text. This is what a file with no `@output` gets.' },
  markdown: { type: stringType, help: 'A Markdown document.' },
  code: { type: stringType, help: 'Bare code, taken out of its fence.' },
  files: { type: listOf(file), help: 'Several files, each as `{ path, content }`.' },
  json: { type: anyType, help: 'Any value, asked for as JSON.' },
  yaml: { type: anyType, help: 'Any value, asked for as YAML.' },
} satisfies Record<string, { type: Type; help: string }>;

export type OutputForm = keyof typeof outputForms | 'typed';

export interface Output {
  form: OutputForm;
  type: Type;
}

/** Whether the reply is read as a value, and so has a schema. */
export function isData(form: OutputForm): boolean {
  return form !== 'text' && form !== 'markdown' && form !== 'code';
}
