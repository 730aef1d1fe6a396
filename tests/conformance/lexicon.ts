import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { decodeText } from '../../src/documents/decode.ts';
import { parseLexicon } from '../../src/core/lexicon/parse.ts';
import { looksLikeGlossary } from '../../src/core/lexicon/recognise.ts';

interface Expected {
  count: number;
  sample: Record<string, string[]>;
}

/** Table headers, headings and the label before aliases. */
const headers = /^\|.*\n(?=\|[ :]*-)|^#+ .*|^_Avoid_/gm;

const savings: Record<string, (text: string) => Buffer> = {
  'as it is': (text) => Buffer.from(text),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  BOM: (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'upper-case headers': (text) => Buffer.from(text.replace(headers, (header) => header.toUpperCase())),
  'lower-case headers': (text) => Buffer.from(text.replace(headers, (header) => header.toLowerCase())),
};

function misreading(text: string, { count, sample }: Expected): string | undefined {
  const { terms } = parseLexicon(text);
  if (terms.length !== count) return `${terms.length} terms, not ${count}`;
  for (const [name, aliases] of Object.entries(sample)) {
    const found = terms.find(({ term }) => term === name)?.aliases;
    if (!isDeepStrictEqual(found, aliases)) return `${name} has ${JSON.stringify(found)}`;
  }
  return looksLikeGlossary(text) ? undefined : 'not recognised as a glossary';
}

/** Real glossaries read as expected however they were saved, and no real prompt is taken for one. */
export function run(corpus: string) {
  const read = (...path: string[]) => readFileSync(join(corpus, ...path), 'utf8');
  const glossaries = Object.entries<Expected>(JSON.parse(read('lexicon', 'expected.json'))).flatMap(
    ([name, expected]) =>
      Object.entries(savings).map(([how, save]) => {
        const problem = misreading(decodeText(save(read('lexicon', name))) ?? '', expected);
        return problem && `${name}, ${how}: ${problem}`;
      }),
  );
  const prompts = readdirSync(join(corpus, 'prompts'))
    .filter((name) => name.endsWith('.txt'))
    .map((name) => (looksLikeGlossary(read('prompts', name)) ? `${name} was taken for a glossary` : undefined));
  const results = [...glossaries, ...prompts];
  const failures = results.filter((result) => result !== undefined);
  return { name: 'lexicon', passed: results.length - failures.length, total: results.length, failures };
}
