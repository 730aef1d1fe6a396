// Puts a PDF's pages together, so that a sentence which turns a column or a page has nothing but a page's mark in it.

import { placeMark } from '../../core/text/places.ts';
import { heading } from '../markdown.ts';
import { regionsOf } from './columns.ts';
import { takeFootnotes } from './footnotes.ts';
import { usualSize, type Page } from './fragments.ts';
import { linesOf, marker } from './lines.ts';
import { endsSentence, leadingOf, paragraphsOf, type Paragraph } from './paragraphs.ts';
import { withoutRunningText } from './running.ts';
import { joinLines, withKnownWordsMended } from './words.ts';

/** `empty` has the numbers of the pages with no text of their own. */
export function textOfPages(pages: readonly Page[]): { text: string; empty: number[] } {
  const size = usualSize(pages.flatMap(({ fragments }) => fragments));
  const parted = withoutRunningText(pages, size);
  const regions = parted.map(({ body }) => regionsOf(body).map(linesOf));
  const habits = { size, leading: leadingOf(regions.flat()) };
  const asides = (...texts: (string | undefined)[]): Paragraph[] =>
    texts.flatMap((text) => (text ? { kind: 'aside', text, size } : []));

  const written = pages.map((page, index) => {
    const footnotes = takeFootnotes(regions[index]!, page, size);
    const turned = page.turned.map((fragments) => linesOf(fragments).map(({ text }) => text));
    const { header, footer } = parted[index]!;
    return [
      ...asides(header),
      ...inOneFlow(regions[index]!.map((lines) => paragraphsOf(lines, habits))),
      ...asides(...footnotes, ...turned.map((lines) => lines.join('\n')), footer),
    ];
  });
  written.slice(1).forEach((page, index) => clearTheTurn(written[index]!, page));

  const sizes = written.flat().flatMap(({ kind, size }) => (kind === 'heading' ? Math.round(size) : []));
  const levels = [...new Set(sizes)].sort((a, b) => b - a);
  const textOf = ({ kind, text, size, isTight }: Paragraph, index: number): string =>
    (isTight && index > 0 ? '\n' : '\n\n') +
    (kind === 'heading' ? heading(levels.indexOf(Math.round(size)) + 1, text.replace(/[-‐]\n/g, '')) : text);
  const text = written.map((page, index) => placeMark('Page', index + 1) + page.map(textOf).join('')).join('\n\n');
  const empty = parted.flatMap(({ body }, index) => (body.length ? [] : index + 1));
  return { text: withKnownWordsMended(text), empty };
}

function runsOn(before: Paragraph | undefined, after: Paragraph | undefined): boolean {
  if (before?.kind !== 'prose' || after?.kind !== 'prose' || Math.abs(before.size - after.size) > 0.3) return false;
  if (marker.test(after.text) || endsSentence(before.text)) return false;
  return /^\p{Ll}/u.test(after.text) || before.text.length > 30;
}

/** A figure or a table often heads a column, and so stands within a sentence that goes on beneath it. */
function continuationIn(paragraphs: readonly Paragraph[], open: Paragraph | undefined): number {
  const caption = /^(?:fig(?:ure|\.)|table|listing) ?\d+[.:]/i;
  const first = paragraphs.findIndex(
    ({ kind, size, text }) =>
      kind === 'heading' || (kind === 'prose' && size > (open?.size ?? 0) - 0.3 && !caption.test(text)),
  );
  const isPastFloat = paragraphs.slice(0, first).some(({ kind }) => kind !== 'aside');
  return runsOn(open, paragraphs[first]) && (!isPastFloat || /^\p{Ll}/u.test(paragraphs[first]!.text)) ? first : -1;
}

function inOneFlow(regions: readonly Paragraph[][]): Paragraph[] {
  const flow: Paragraph[] = [];
  for (const paragraphs of regions) {
    const open = flow.at(-1);
    const rest = continuationIn(paragraphs, open);
    if (rest >= 0) open!.text = joinLines([open!.text, paragraphs[rest]!.text]);
    for (const [index, paragraph] of paragraphs.entries()) if (index !== rest) flow.push(paragraph);
  }
  return flow;
}

/** Moves what stands between the halves of a paragraph to before or after it. All stays on its own page. */
function clearTheTurn(before: Paragraph[], after: Paragraph[]): void {
  const last = before.findLastIndex(({ kind }) => kind !== 'aside');
  const rest = continuationIn(after, before[last]);
  const first = rest < 0 ? after.findIndex(({ kind }) => kind !== 'aside') : rest;
  // A paragraph may also go on after a sentence that ends with the page.
  if (before[last]?.kind !== 'prose' || after[first]?.kind !== 'prose') return;
  if (last < before.length - 1 && (last > 0 || rest >= 0)) {
    const from = before.findLastIndex(({ kind }, index) => index < last && kind !== 'heading') + 1;
    before[last]!.isTight = false;
    before.push(...before.splice(from, last + 1 - from));
  }
  after.unshift(...after.splice(first, 1));
}
