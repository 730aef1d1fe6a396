import type { Brief } from '../../directives/directive.ts';
import { directiveNames, directives, type Directive } from '../../directives/table.ts';
import type { Assembly } from './assembly.ts';
import { Passage } from './passage.ts';

type Entries = { line: number; text: Passage }[];

/** The briefs of one message, in the order of the directive table, with repeats gathered under one heading. */
export function gatherBriefs(assembly: Assembly, message: Brief['message']): Passage {
  const all = new Passage();
  if (!assembly.briefs.size) return all;
  for (const name of directiveNames) {
    const { brief }: Directive = directives[name];
    const entries = assembly.briefs.get(name);
    if (entries && brief?.message === message) all.append(section(brief, entries), '\n\n');
  }
  return all;
}

function section({ layout, heading }: Brief, entries: Entries): Passage {
  const passage = new Passage();
  if (heading) passage.add(layout === 'sentence' ? heading : `${heading}\n`, 'added', entries[0]!.line);
  for (const [index, { line, text }] of entries.entries()) {
    const separator = { paragraphs: '\n\n', bullets: '\n', numbers: '\n', sentence: ' and ' }[layout];
    const marker = layout === 'bullets' ? '- ' : layout === 'numbers' ? `${index + 1}. ` : '';
    if (index) passage.add(separator, 'added', entries[index - 1]!.line);
    passage.add(marker, 'added', line).append(text);
  }
  if (layout === 'sentence' && !/[.!?。]/.test(passage.lastCharacter)) passage.add('.', 'added', entries.at(-1)!.line);
  return passage;
}
