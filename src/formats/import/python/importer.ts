import type { Converted, Foreign, Importer } from '../importer.ts';
import { Notes } from '../template/notes.ts';
import { writePrompt } from '../template/prompt.ts';
import { markOf, surenessOf } from '../template/recognise.ts';
import { translateFormat } from './translate.ts';

function convert({ text }: Foreign): Converted {
  const notes = new Notes();
  const { source } = writePrompt({ language: 'Python', read: (reading) => translateFormat(text, reading) }, notes);
  return { source, notes: notes.list() };
}

export const importer: Importer = {
  format: 'python',
  label: 'a Python format string',
  recognise: (foreign) => surenessOf(foreign, markOf(foreign, 'python')),
  convert,
};
