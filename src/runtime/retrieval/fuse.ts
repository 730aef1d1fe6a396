import { excerpt } from '../../core/base/source.ts';
import type { Matches, Passage } from '../../core/text/search/passage.ts';
import type { RunContext } from '../context.ts';
import type { Outcome } from '../outcome.ts';
import { vectorsOf, type Embedding } from './vectors.ts';

/** The longest that a small model takes whole. */
const longestQuery = 1200;

export interface Candidates {
  query: string;
  all: Passage[];
  /** Those among them that have a word of the query. */
  byKeyword: Pick<Matches, 'passages' | 'scores'>;
}

/** A passage from the middle of a section does not say what it is about. Its file is left out, so that renaming is free. */
function embeddedText({ headings, text }: Passage): string {
  const unsaid = headings.filter((heading) => !text.slice(0, heading.length + 10).includes(heading));
  return [unsaid.slice(-2).join(' › '), text].filter(Boolean).join('\n');
}

/**
 * All the passages, best first by meaning and keywords together. Scores are added, and not ranks, and a keyword
 * score is squared, so that the best of some poor matches has little say. Models differ in how far apart their cosines lie, so those are spread from 0 to 1.
 */
export async function fuse(
  { query, all, byKeyword }: Candidates,
  how: Embedding,
  context: RunContext,
): Promise<Outcome<{ value: Passage[] }>> {
  const made = await vectorsOf(excerpt(query.trim(), longestQuery), all.map(embeddedText), how, context);
  if (made.status !== 'ok') return made;
  const [asked, ...vectors] = made.value;
  const cosines = vectors.map((vector) => {
    let sum = 0;
    for (let index = 0; index < vector.length; index++) sum += vector[index]! * asked![index]!;
    return sum;
  });
  const [least, most] = [cosines.reduce((a, b) => Math.min(a, b), 1), cosines.reduce((a, b) => Math.max(a, b), -1)];
  const keywordScores = new Map(byKeyword.passages.map((passage, index) => [passage, byKeyword.scores[index]!]));
  const scored = all.map((passage, index) => ({
    passage,
    score: (cosines[index]! - least) / (most - least || 1) + (keywordScores.get(passage) ?? 0) ** 2,
  }));
  return { status: 'ok', value: scored.sort((a, b) => b.score - a.score).map(({ passage }) => passage) };
}
