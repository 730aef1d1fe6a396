import { isPromptPath } from '../../../core/base/files.ts';
import { directiveNamed } from '../../../core/directives/table.ts';
import type { Importer } from '../importer.ts';
import { convertQuery } from './convert.ts';
import { directives, readQuery, type Statement } from './read.ts';

const enoughToTell = 20_000;
const anyDirective = new RegExp(`@(?:${directives.join('|')})\\s+(?:\\w+[ \\t]+)?"`);

function isSound({ name, values }: Statement): boolean {
  return directives.includes(name) && (values.length > 0 || name === 'max_tokens' || name === 'temperature');
}

/** Parlance has most of CQL's directives too, but not these, or not with these arguments. */
function isOnlyCql({ name, values, word }: Statement): boolean {
  if (name === 'architecture') return word !== undefined;
  if (name === 'copyright' || name === 'example') return values.length === 2;
  return ['variable', 'format', 'output_format', 'provider', 'inherit'].includes(name);
}

/** Parlance would take it for text. */
function isMoreLikelyCql({ name, values }: Statement): boolean {
  return name === '#' || values.some((value) => /\$\{|\n/.test(value));
}

export const importer: Importer = {
  format: 'cql',
  label: 'a CQL query',
  recognise({ text, fileName }) {
    if (!anyDirective.test(text)) return 0;
    const { statements } = readQuery(text.slice(0, enoughToTell));
    const sound = statements.filter(isSound);
    const others = statements.filter(({ name }) => name !== '#').length - sound.length;
    if (/\.(llm|cql)$/i.test(fileName)) return sound.length && others <= 2 * sound.length ? 0.9 : 0;
    if (others < sound.length && sound.some(isOnlyCql)) return 0.9;
    if (sound.length < 2 || isPromptPath(fileName)) return 0;
    const misspelt = statements.filter(
      ({ name, values }) => /^\w/.test(name) && !directiveNamed(name) && values.length,
    );
    if (others) return others === misspelt.length && others < sound.length ? 0.6 : 0;
    return statements.some(isMoreLikelyCql) ? 0.8 : 0.6;
  },
  convert: convertQuery,
};
