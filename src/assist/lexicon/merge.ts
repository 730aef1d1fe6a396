// Takes a whole glossary into a lexicon, so that no term stands there twice.

import { applyEdits } from '../../core/base/diagnostic.ts';
import { addDomain, domainsText } from '../../core/lexicon/domains.ts';
import type { Section } from '../../core/lexicon/lexicon.ts';
import { parseLexicon } from '../../core/lexicon/parse.ts';
import { readLayout } from '../../core/lexicon/read/layout.ts';
import { keyOf } from '../../core/lexicon/words.ts';
import { heading, insertParagraphs } from '../../core/lexicon/write/place.ts';
import { distinct } from './candidate.ts';
import { enterTerms, entryNamed, termsOf } from './enter.ts';

const isIn =
  (domain = '') =>
  (section: Section): boolean =>
    keyOf(section.domain ?? '') === keyOf(domain);

/** What a section has besides terms, as lines under the headings by which they are read. */
const notesOf: Record<string, (section: Section) => string[]> = {
  'Applies when': ({ signals }) =>
    Object.entries(signals).flatMap(([kind, words]: [string, string[]]) => words.map((word) => `${kind}: \`${word}\``)),
  Relationships: ({ relationships }) => relationships.map(({ text }) => text),
  'Flagged ambiguities': ({ ambiguities }) => ambiguities.map(({ text }) => text),
  'Example dialogue': ({ dialogue }) => dialogue.map(({ text }) => text),
};

/**
 * A term that is there gets the glossary's definition and further aliases. A domain that is not comes as it is written.
 * With a `name`, what the glossary has outside its own domains becomes that domain.
 */
export function mergeGlossary(markdown: string, glossary: string, name?: string): ReturnType<typeof enterTerms> {
  const incoming = name === undefined ? glossary : addDomain('', glossary, name);
  const { terms, sections } = parseLexicon(incoming);
  const had = parseLexicon(markdown);
  if (!sections.some(({ domain }) => had.sections.some(isIn(domain)))) {
    const added = terms.map(({ term }) => term);
    if (name !== undefined) return { text: addDomain(markdown, glossary, name), added, updated: [] };
    // What has no domain must come before every domain, or it would be read as a part of the last.
    const parts =
      sections.every(({ domain }) => domain) || !had.sections.length ? [markdown, incoming] : [incoming, markdown];
    const text = parts.flatMap((part) => (part.trim() ? `${part.trimEnd()}\n` : [])).join('\n');
    return { text, added, updated: [] };
  }

  const merged = { text: markdown, added: [] as string[], updated: [] as string[] };
  const copied = new Set<string>();
  for (const section of sections) {
    const { domain } = section;
    if (domain && !had.sections.some(isIn(domain))) {
      if (!copied.has(keyOf(domain))) merged.text = addDomain(merged.text, domainsText(incoming, [domain]), domain);
      copied.add(keyOf(domain));
      merged.added.push(...section.terms.map(({ term }) => term));
      continue;
    }
    // Entering a term reads the whole file, so those that bring nothing are left out first.
    const there = termsOf(had, domain);
    const news = section.terms.filter(({ term, definition, aliases }) => {
      const entry = entryNamed(there, term);
      return entry?.definition !== definition || distinct(aliases, entry.aliases).length > 0;
    });
    const { text, added, updated } = enterTerms(
      merged.text,
      news.map((term) => ({ ...term, line: undefined })),
      { domain },
    );
    merged.text = withNotes(text, section);
    merged.added.push(...added);
    merged.updated.push(...updated);
  }
  return merged;
}

/** Adds the signals and notes of `section` that its domain lacks. */
function withNotes(markdown: string, section: Section): string {
  const own = readLayout(markdown).sections.filter((part) => isIn(section.domain)(part.section));
  const { blocks, section: last } = own.at(-1)!;
  const level = Math.max(2, blocks[0]!.level + 1);
  const texts = Object.entries(notesOf).flatMap(([title, linesOf]) => {
    const known = own.flatMap((part) => linesOf(part.section));
    const lines = linesOf(section).filter((line) => !known.includes(line));
    return lines.length > 0 ? [heading(level, title), lines.map((line) => `- ${line}`).join('\n')] : [];
  });
  return texts.length > 0 ? applyEdits(markdown, [insertParagraphs(markdown, last.to, texts.join('\n\n'))]) : markdown;
}
