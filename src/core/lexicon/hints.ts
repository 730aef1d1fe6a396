import type { Range } from '../base/diagnostic.ts';
import { finding } from '../base/reporter.ts';
import { replacementFor, type Mention } from './match.ts';

const mostOffered = 4;

export interface Hint extends Range {
  code: 'lexicon-alias' | 'lexicon-flagged';
  message: string;
  /** What could be written in its place. */
  replacements: string[];
}

/** One line on an alias or a flagged word. A term needs none. */
export function hintOn(mention: Mention, text: string): Hint | undefined {
  const { kind, from, to, terms, ambiguity } = mention;
  if (kind === 'term') return undefined;
  const written = text.slice(from, to);
  const { message } =
    kind === 'alias'
      ? finding(
          'lexicon-alias',
          mention,
          written,
          terms.map(({ term }) => term),
          terms[0]!.definition,
        )
      : finding('lexicon-flagged', mention, written, ambiguity!.text);
  const replacements = terms.slice(0, mostOffered).map((term) => replacementFor(written, term));
  return { code: kind === 'alias' ? 'lexicon-alias' : 'lexicon-flagged', from, to, message, replacements };
}
