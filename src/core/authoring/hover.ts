import type { Range } from '../base/diagnostic.ts';
import { check } from '../compiler/check.ts';
import { directiveNamed } from '../directives/table.ts';
import type { Sighting } from '../expression/context.ts';
import { lineContext } from './context.ts';
import { meaningsAt } from './describe.ts';

export interface Hover extends Range {
  signature: string;
  help: string;
}

/** Explains the directive, name, field, function or type whose character is at `offset`. */
export function hover(source: string, offset: number): Hover | null {
  const { node } = lineContext(source, offset + 1);
  if (node.name.endsWith('DirectiveName')) {
    const word = source.slice(node.from, node.to).trim();
    const { usage, help, example } = directiveNamed(word.slice(1))!;
    const from = node.to - word.length;
    if (offset < from) return null;
    return { from, to: node.to, signature: `${word} ${usage}`.trim(), help: example ? help : `${help} Not built yet.` };
  }

  const seen: Sighting[] = [];
  const { types } = check(source, { onSight: (word) => word.from <= offset && offset < word.to && seen.push(word) });
  const [word] = seen;
  const meaning = word && meaningsAt(word, types).find(({ label }) => label === word.text);
  return meaning
    ? { from: word.from, to: word.to, signature: meaning.label + meaning.detail, help: meaning.help }
    : null;
}
