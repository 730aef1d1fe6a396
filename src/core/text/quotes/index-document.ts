import type { Range } from '../../base/diagnostic.ts';
import { withoutPlaces } from '../places.ts';
import { struckIn, withoutStruck } from '../struck.ts';
import { fold, type Folded } from './fold.ts';
import { findQuote } from './match.ts';
import { findNearest, findRelated } from './nearest.ts';
import { withoutBars } from './table-rows.ts';

export type Verdict = { found: true; from: number; to: number } | { found: false; from?: never; to?: never };

/** Offsets are into the text as it was given. */
export interface DocumentIndex {
  /**
   * Whether the quote stands in the document, but for white space, case, typography, hyphenation, Unicode form and
   * its closing punctuation. It may not begin or end within a word or a number. It may leave out the marks of pages
   * and footnotes, and the bars within a row of a table. What is struck out it must leave out, or give with its marks.
   */
  verify(quote: string): Verdict;
  /** The passage most like a quote that was not found, if any is like it. */
  nearest(quote: string): Range | undefined;
}

const footnoteCalls = /(?<=\S)\[\^\d{1,4}\]/g;

/** Prepares a document for checking quotes, in time and memory linear in its length. */
export function indexDocument(text: string): DocumentIndex {
  const struck = struckIn(text);
  const written = formsOf(text);
  const current = struck.length > 0 ? formsOf(withoutStruck(text)) : written;
  const withWholeMarks = ({ from, to }: Range): Range => {
    const around = (at: number): Range | undefined => struck.find((each) => each.from < at && at < each.to);
    return { from: around(from)?.from ?? from, to: around(to)?.to ?? to };
  };
  const cutsNoMarks = (range: Range): boolean => {
    const { from, to } = withWholeMarks(range);
    return from === range.from && to === range.to;
  };
  return {
    verify(quote) {
      const hasStruck = struckIn(quote).length > 0;
      for (const form of hasStruck ? written : current) {
        const range = findQuote(form(), quote, hasStruck ? cutsNoMarks : undefined);
        if (range) return { found: true, ...range };
      }
      return { found: false };
    },
    nearest(quote) {
      const range = findNearest(written[0]!(), quote) ?? findRelated(text, quote);
      return range && withWholeMarks(range);
    },
  };
}

/** The text with less and less of our own markup, each folded when it is first asked for. */
function formsOf(text: string): (() => Folded)[] {
  const unmarked = withoutPlaces(text).replace(footnoteCalls, (call) => ' '.repeat(call.length));
  return [...new Set([text, unmarked, withoutBars(unmarked)])].map((form) => {
    let folded: Folded | undefined;
    return () => (folded ??= fold(form));
  });
}
