import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { indexDocument } from '../../src/core/text/quotes/index-document.ts';

interface Corpus {
  documents: Record<string, string>;
  cases: { document: string; quote: string; found: boolean; kind: string }[];
}

export function run(corpusFolder: string): { name: string; passed: number; total: number; failures: string[] } {
  const { documents, cases }: Corpus = JSON.parse(readFileSync(join(corpusFolder, 'quotes', 'cases.json'), 'utf8'));
  const failures = cases.flatMap(({ document, quote, found, kind }) => {
    const text = documents[document] ?? '';
    const verdict = indexDocument(text).verify(quote);
    const name = `${document}, ${kind}: ${JSON.stringify(quote)}`;
    if (verdict.found !== found) return [`${name} was ${found ? 'not found' : 'accepted'}`];
    const isPlaced = !verdict.found || indexDocument(text.slice(verdict.from, verdict.to)).verify(quote).found;
    return isPlaced ? [] : [`${name} has wrong offsets`];
  });
  return { name: 'quotes', passed: cases.length - failures.length, total: cases.length, failures };
}
