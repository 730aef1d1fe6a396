import { sum } from '../../base/numbers.ts';
import { indexOf, type Index } from './indexes.ts';
import { Numbering } from './numbering.ts';
import type { Passage, Searched, SearchEngine } from './passage.ts';
import { countBits, mostCounted, type Postings } from './postings.ts';
import { queryTerms } from './terms.ts';

/** BM25's usual constants: how soon repeats stop counting, and how much a passage's length tells against it. */
const k1 = 1.2;
const b = 0.75;

/** A document that is named twice is searched once. */
function indexesOf(documents: readonly Searched[]): Index[] {
  return [...new Set(documents.map(indexOf))];
}

export function passagesOf(documents: readonly Searched[]): Passage[] {
  return indexesOf(documents).flatMap(({ passages }) => passages);
}

/** Engines may differ in the last digit of a logarithm, and must not in the order of passages. */
function rarity(having: number, total: number): number {
  return Math.round(Math.log(1 + (total - having + 0.5) / (having + 0.5)) * 1e8) / 1e8;
}

/** In pairs: a term's number in the query, and in the index. `having` counts the passages with each. */
function sharedTerms({ terms, starts }: Postings, wanted: Numbering, having: Int32Array): number[] {
  const pairs: number[] = [];
  for (let own = 0; own < terms.length; own++) {
    const asked = wanted.of(terms[own]!);
    if (asked < 0) continue;
    pairs.push(asked, own);
    having[asked]! += starts[own + 1]! - starts[own]!;
  }
  return pairs;
}

function scoresIn(
  { starts, entries, lengths }: Postings,
  pairs: number[],
  worths: number[],
  meanLength: number,
): Float64Array {
  const scores = new Float64Array(lengths.length);
  const damping = lengths.map((length) => k1 * (1 - b + (b * length) / meanLength));
  for (let pair = 0; pair < pairs.length; pair += 2) {
    const worth = worths[pairs[pair]!]!;
    const own = pairs[pair + 1]!;
    for (let at = starts[own]!, end = starts[own + 1]!; at < end; at++) {
      const position = entries[at]! >> countBits;
      const count = entries[at]! & mostCounted;
      scores[position]! += (worth * count) / (count + damping[position]!);
    }
  }
  return scores;
}

/** By BM25, a score for each item of each index. `possible` is the most that one could be, and `work` what it took. */
export function scoresOf(
  indexes: readonly Postings[],
  weights: ReadonlyMap<number, number>,
): { scores: Float64Array[]; possible: number; work: number } {
  const wanted = new Numbering(32 * weights.size + 1);
  for (const term of weights.keys()) wanted.add(term);
  const having = new Int32Array(weights.size);
  const shared = indexes.map((index) => sharedTerms(index, wanted, having));

  const total = sum(indexes.map(({ lengths }) => lengths.length));
  const meanLength = sum(indexes.map(({ lengths }) => sum(lengths))) / total;
  const worths = Array.from(weights.values(), (weight, asked) => weight * rarity(having[asked]!, total));
  return {
    scores: indexes.map((index, position) => scoresIn(index, shared[position]!, worths, meanLength)),
    possible: sum(worths),
    work: sum(indexes.map(({ terms }) => terms.length)) + sum(having) + 100 * total,
  };
}

/** The passages that have a word of the query, best first. Equals stay in the order of their documents. */
export const search: SearchEngine = (documents, query, top) => {
  const indexes = indexesOf(documents);
  const { scores, possible, work } = scoresOf(indexes, queryTerms(query));
  const hits: { passage: Passage; score: number }[] = [];
  indexes.forEach(({ passages }, position) =>
    scores[position]!.forEach((score, at) => score > 0 && hits.push({ passage: passages[at]!, score })),
  );
  const best = hits.sort((one, other) => other.score - one.score).slice(0, top);
  return { passages: best.map(({ passage }) => passage), scores: best.map(({ score }) => score / possible), work };
};
