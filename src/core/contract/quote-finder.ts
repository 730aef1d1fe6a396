import type { Range } from '../base/diagnostic.ts';
import { isObject, own, type Json } from '../base/json.ts';
import { toPointer } from '../base/pointer.ts';
import type { Problem } from '../base/problem.ts';
import { excerpt } from '../base/source.ts';
import { unknown, type Values } from '../expression/evaluate.ts';
import { indexDocument, type DocumentIndex } from '../text/quotes/index-document.ts';
import type { Excerpt, QuoteCheck } from './contract.ts';
import { describePath, type Steps } from './read/describe-path.ts';

const contextCharacters = 80;
const longestExcerpt = 2000;
/** Looking for the nearest passage reads the whole source, so only the first misses get one. */
const mostExplained = 20;

interface Text {
  within: string;
  text: string;
  index: DocumentIndex;
}

/** Looks for quotes in a prompt's values, each of which is indexed once. */
export class QuoteFinder {
  private readonly sources = new Map<string, Text[]>();
  private explained = 0;

  constructor(private readonly values: Values) {}

  find(quote: string, source: string, path: string): QuoteCheck {
    for (const text of this.textsOf(source)) {
      const verdict = text.index.verify(quote);
      if (verdict.found) return { path, source, quote, found: true, place: excerptOf(text, verdict) };
    }
    return { path, source, quote, found: false };
  }

  /** Adds the passage most like a quote that was not found. */
  explain(check: QuoteCheck): QuoteCheck {
    if (check.found || this.explained++ >= mostExplained) return check;
    const wanted = new Set(wordsOf(check.quote));
    const shared = ({ text }: Excerpt): number => new Set(wordsOf(text).filter((word) => wanted.has(word))).size;
    const places = this.textsOf(check.source).flatMap((text) => {
      const range = text.index.nearest(check.quote);
      return range ? excerptOf(text, range) : [];
    });
    const [place] = places.sort((a, b) => shared(b) - shared(a));
    return place ? { ...check, place } : check;
  }

  private textsOf(source: string): Text[] {
    const value = this.values.get(source) ?? null;
    if (!this.sources.has(source)) this.sources.set(source, value === unknown ? [] : textsIn(value, []));
    return this.sources.get(source)!;
  }
}

/** A quote must stand within one text. Of a passage, only its `text` counts. */
function textsIn(value: Json, steps: Steps): Text[] {
  if (typeof value === 'string') return [{ within: toPointer(steps), text: value, index: indexDocument(value) }];
  if (value === null || typeof value !== 'object') return [];
  const isPassage = isObject(value) && typeof own(value, 'text') === 'string' && Object.hasOwn(value, 'source');
  return Object.entries(value).flatMap(([key, item]) =>
    isPassage && key !== 'text' ? [] : textsIn(item, [...steps, key]),
  );
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

function excerptOf({ within, text }: Text, { from, to }: Range): Excerpt {
  const start = Math.max(0, from - contextCharacters);
  const end = to + contextCharacters;
  // Context that is cut off loses its broken word, or at least half a character.
  const before = text.slice(start, from);
  const after = text.slice(to, end);
  return {
    within,
    from,
    before: start > 0 ? `…${before.replace(/^\S{0,20}\s|^[\udc00-\udfff]/, '')}` : before,
    text: excerpt(text.slice(from, to), longestExcerpt),
    after: end < text.length ? `${after.replace(/\s\S{0,20}$|[\ud800-\udbff]$/, '')}…` : after,
  };
}

export function quoteProblem({ path, source, quote }: QuoteCheck, value: Json): Problem {
  // Such a quote stands in nearly any text, and so is never counted as found.
  const fault = /^\s*[.,;:][\s.,;:]*$/.test(quote) ? 'is only punctuation. Quote it with a word of' : 'is not in';
  const message = `${describePath(path, value)}: “${excerpt(quote, 200)}” ${fault} \`${source}\`.`;
  return { code: 'quote-not-found', message, path };
}
