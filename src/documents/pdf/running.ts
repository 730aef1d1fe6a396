// Running headers, footers and page numbers, which would otherwise stand in the middle of every sentence that turns a page.

import { joined, rowsOf, type Fragment, type Page } from './fragments.ts';

/** The share of a page's height, at either end, in which they are looked for. */
const margin = 0.16;
const pageNumber = /^[\s–—-]*(?:\d{1,4}|[ivxlc]{1,7})[\s–—-]*$/;
/** A number that follows no word, or one for "page". */
const mayCountPages =
  /(?:(?<![\p{L}\d][.:]? ?)|(?<=(?:p[aá]g(?:e|ina|\.)|seite|sid[ae]|strona|slide|стр\.|\b[ps]\.|第):? ?))\d+/giu;

export interface Parted {
  /** Only where it says something new. */
  header?: string;
  body: Fragment[];
  footer?: string;
}

interface Candidate {
  page: number;
  end: 'header' | 'footer';
  row: Fragment[];
  text: string;
  /** Its end of the page, and how far from it. */
  slot: string;
  /** Two rows say the same if they share one. */
  keys: string[];
}

export function withoutRunningText(pages: readonly Page[], bodySize: number): Parted[] {
  const candidates = pages.flatMap((page, index) => candidatesOn(page, index, bodySize));
  const counts = tally(candidates.flatMap(({ keys }) => keys));
  const recurs = ({ keys, text, page }: Candidate): boolean =>
    keys.some((key) => counts.get(key)! > 1) ||
    (pageNumber.test(text) && [undefined, `${page + 1}`].includes(/\d+/.exec(text)?.[0]));
  const [taken, recurring] = [candidates, candidates.filter(recurs)].map((some) => tally(some.map(({ slot }) => slot)));
  // A slot that is mostly theirs is theirs even where it names a section of a single page.
  const isRunning = ({ slot }: Candidate): boolean =>
    (recurring!.get(slot) ?? 0) >= Math.max(taken!.get(slot)! / 2, pages.length > 3 ? 2 : 1);

  const parted = pages.map(({ fragments }): Parted => ({ body: fragments }));
  const said = new Set<string>();
  for (const { page, end, row, text, keys } of candidates.filter(isRunning)) {
    const part = parted[page]!;
    part.body = part.body.filter((fragment) => !row.includes(fragment));
    const isNumber = pageNumber.test(text.replace(/^page |(?: of | ?\/ ?)\d+$/gi, ''));
    if (!isNumber && !keys.some((key) => said.has(key))) part[end] = [part[end], text].filter(Boolean).join('\n');
    for (const key of keys) said.add(key);
  }
  return parted;
}

function tally(keys: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** Up to two rows at either end that stand apart from the rest, and are no heading and no part of a table. */
function candidatesOn({ top, bottom, fragments }: Page, page: number, bodySize: number): Candidate[] {
  const rows = rowsOf(fragments);
  return (['header', 'footer'] as const).flatMap((end) => {
    const inward = end === 'header' ? rows : rows.toReversed();
    const depthOf = ([first]: Fragment[]): number => (end === 'header' ? first!.y - top : bottom - first!.y);
    const count =
      1 +
      inward.slice(0, 2).findIndex((row, index) => {
        const next = inward[index + 1];
        if (!next) return pageNumber.test(joined(row).text);
        return depthOf(next) - depthOf(row) > 1.7 * row[0]!.size && (row.length < 3 || row.length !== next.length);
      });
    return inward
      .slice(0, count)
      .filter((row) => depthOf(row) < margin * (bottom - top) && row.every(({ size }) => size < 1.15 * bodySize))
      .map((row) => {
        const { text } = joined(row);
        const slot = `${end} ${Math.round(depthOf(row) / 2)}`;
        return { page, end, row, text, slot, keys: keysOf(row, page).map((key) => `${slot} ${key}`) };
      });
  });
}

/**
 * The text, and the text with each number that may be the page's put as its distance from that. No other difference is
 * overlooked, so "Invoice 1001" and "Invoice 1002" both stay.
 */
function keysOf(row: readonly Fragment[], page: number): string[] {
  const text = row.map((fragment) => fragment.text).join('\t');
  const numbered = Array.from(
    text.matchAll(mayCountPages),
    ({ 0: digits, index }) => `${text.slice(0, index)}\0${Number(digits) - page}\0${text.slice(index + digits.length)}`,
  );
  return [text, ...numbered];
}
