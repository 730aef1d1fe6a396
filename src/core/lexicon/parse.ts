import type { Lexicon } from './lexicon.ts';
import { hasContent, readLayout } from './read/layout.ts';

/** Reads a glossary in any of the shapes that people write. What is neither a term nor a note is passed over. */
export function parseLexicon(markdown: string): Lexicon {
  const sections = readLayout(markdown)
    .sections.map(({ section }) => section)
    .filter(hasContent);
  return { terms: sections.flatMap(({ terms }) => terms), sections };
}
