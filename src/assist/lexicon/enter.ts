// Writes confirmed terms into a lexicon.

import { applyEdits } from '../../core/base/diagnostic.ts';
import { normalizeSource } from '../../core/base/source.ts';
import { addDomain } from '../../core/lexicon/domains.ts';
import { addTerm, updateTerm } from '../../core/lexicon/edit.ts';
import type { Lexicon, Term, Wording } from '../../core/lexicon/lexicon.ts';
import { parseLexicon } from '../../core/lexicon/parse.ts';
import { keyOf, shortName } from '../../core/lexicon/words.ts';
import { distinct, likenessOf } from './candidate.ts';

export interface Confirmed extends Wording {
  /** The aliases that the lexicon has for it, and that the person took away. Any other stays. */
  dropped?: string[];
  /** Tells it from another entry of the same name. */
  line?: number;
  /** The heading that it goes under, if it is new. */
  group?: string;
}

/** Without a domain, it is the part of the file that is outside every domain. */
export interface Destination {
  domain?: string;
  /** When a new domain applies. */
  keywords?: string[];
  dependencies?: string[];
}

export function termsOf({ sections }: Lexicon, domain = ''): Term[] {
  return sections.flatMap((section) => (keyOf(section.domain ?? '') === keyOf(domain) ? section.terms : []));
}

/** The entry that writing a term of this name would change. */
export function entryNamed(terms: readonly Term[], name: string, line?: number): Term | undefined {
  const key = keyOf(name.normalize('NFC'));
  const named = terms.filter(({ term }) => keyOf(term.normalize('NFC')) === key);
  return named.find((term) => term.line === line) ?? named[0];
}

/** Gives the entry that a word stands for: by its name, its plural, another spelling, or else an alias. */
export function entryFinder(terms: readonly Term[]): (word: string) => Term | undefined {
  const byName = (
    keyFor: (name: string) => string,
    names: (term: Term) => string[],
  ): ((word: string) => Term | undefined) => {
    const index = new Map(
      terms.toReversed().flatMap((term) => names(term).map((name) => [keyFor(name), term] as const)),
    );
    return (word) => index.get(keyFor(word));
  };
  const exact = byName(keyOf, ({ term }) => [term]);
  const alike = byName(likenessOf, ({ term }) => [term, shortName(term)]);
  const alias = byName(likenessOf, ({ aliases }) => aliases);
  return (word) => exact(word) ?? alike(word) ?? alias(word);
}

function withDomain(markdown: string, { domain, keywords = [], dependencies = [] }: Destination): string {
  const signals = [
    dependencies.length > 0 && `- Project deps include: ${dependencies.join(', ')}`,
    keywords.length > 0 && `- README mentions any of: ${keywords.join(', ')}`,
  ].filter(Boolean);
  if (!domain || !signals.length) return markdown;
  if (parseLexicon(markdown).sections.some((section) => keyOf(section.domain ?? '') === keyOf(domain))) return markdown;
  return addDomain(markdown, ['**Applies when:**', ...signals].join('\n'), domain);
}

/** Adds each term, or updates the one of its name. It also says which it did, but not of those that change nothing. */
export function enterTerms(
  markdown: string,
  confirmed: readonly Confirmed[],
  destination: Destination = {},
): { text: string; added: string[]; updated: string[] } {
  const { domain } = destination;
  const [added, updated]: [string[], string[]] = [[], []];
  let text = normalizeSource(confirmed.length ? withDomain(markdown, destination) : markdown);
  for (const { term, definition, aliases, dropped, line, group } of confirmed) {
    const entry = entryNamed(termsOf(parseLexicon(text), domain), term, line);
    const edits = entry
      ? updateTerm(text, entry, {
          definition: definition || entry.definition,
          aliases: [
            ...entry.aliases.filter((alias) => !dropped?.includes(alias)),
            ...distinct(aliases, [term, ...entry.aliases]),
          ],
        })
      : addTerm(text, { term, definition, aliases: distinct(aliases, [term]) }, { domain, group });
    text = applyEdits(text, edits);
    if (edits.length && !added.includes(entry?.term ?? term)) (entry ? updated : added).push(entry?.term ?? term);
  }
  return { text, added, updated: distinct(updated) };
}
