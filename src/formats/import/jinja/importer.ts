import type { Converted, Foreign, Importer } from '../importer.ts';
import type { Node } from '../template/nodes.ts';
import { Notes } from '../template/notes.ts';
import { writePrompt } from '../template/prompt.ts';
import type { Reading } from '../template/reading.ts';
import { markOf, surenessOf } from '../template/recognise.ts';
import { roleLine } from '../template/roles.ts';
import { Translator } from './translate.ts';

const nunjucksName = /\.(njk|nunjucks)$/i;

function recognise(foreign: Foreign): number {
  const { text, fileName } = foreign;
  if (/\.(jinja2?|j2)$/i.test(fileName) || nunjucksName.test(fileName)) return 0.9;
  const opensWithRole = roleLine.exec(text.trimStart())?.index === 0 && text.includes('{{');
  return surenessOf(foreign, markOf(foreign, 'jinja') ?? (opensWithRole ? { isSure: false } : undefined));
}

function convert({ text, fileName, files }: Foreign): Converted {
  const notes = new Notes();
  const language = nunjucksName.test(fileName) ? 'Nunjucks' : 'Jinja';
  const read = (reading: Reading): Node[] => new Translator(reading, language, files).messages(text);
  return { source: writePrompt({ language, read }, notes).source, notes: notes.list() };
}

export const importer: Importer = { format: 'jinja', label: 'a Jinja template', readsParts: true, recognise, convert };
