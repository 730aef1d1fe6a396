// A PDF only says where letters are drawn. Here they are turned upright, and joined where nothing but a space parts them.

import { shifted } from '../text-runs.ts';

/** A run of text as pdf.js reports it. */
export interface Drawn {
  text: string;
  matrix: number[];
  length: number;
  vertical: boolean;
  isCode: boolean;
  font?: string;
  isRightToLeft?: boolean;
}

/** Words on one line with no wide gap among them. `y` is their baseline, and grows down the page. */
export interface Fragment {
  text: string;
  left: number;
  right: number;
  y: number;
  size: number;
  isCode: boolean;
  /** When it was drawn. Most programs draw in the order of reading, though none has to. */
  order: number;
}

export interface Page {
  top: number;
  bottom: number;
  /** Those that run the way that most of its text does. */
  fragments: Fragment[];
  /** For each other way, such as a stamp up the margin. */
  turned: Fragment[][];
}

/** In ems: a wider gap may part two cells or two columns. */
export const wideGap = 0.8;
/** Stands for the dots that lead to a page's number in a table of contents. */
export const leader = ' …… ';
/** In ems: a narrower gap is only kerning. */
const narrowestSpace = 0.13;

/** Where x and y lead for text that runs right, up, left and down. */
const axes = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

const rightToLeft = /[\p{sc=Arabic}\p{sc=Hebrew}]/gu;
/** TeX draws an accent, and then steps back to draw the letter under it. */
const accents: Record<string, string> = {
  '`': '\u0300',
  '´': '\u0301',
  ˆ: '\u0302',
  '˜': '\u0303',
  '¨': '\u0308',
  '˚': '\u030a',
  ˇ: '\u030c',
  '¸': '\u0327',
};

export function pageOf(items: readonly Drawn[], [x0 = 0, y0 = 0, x1 = 0, y1 = 0]: readonly number[]): Page {
  const ways = axes.map(([dx, dy]) => ({ dx, dy, spans: [] as Fragment[] }));
  for (const [order, { text: written, matrix, length, vertical, isCode }] of items.entries()) {
    const [a = 0, b = 0, c = 0, d = 0, x = 0, y = 0] = matrix;
    const text = written
      .replace(/\s+/g, ' ')
      .replace(/\p{Cc}/gu, '')
      // Radicals and upright punctuation share their glyphs with ordinary characters, and are often named for them.
      .replace(/[\u2f00-\u2fd5\ufe10-\ufe19\ufe30-\ufe48]/g, (character) => character.normalize('NFKC'))
      .replace(/(?: ?\.){6,}/g, leader)
      // Where Word's symbol fonts keep their bullets.
      .replace(/^[\uf0a7\uf0b7\uf0d8\uf076\uf0fc]/, '•');
    const size = Math.abs(a * d - b * c) / Math.hypot(a, b);
    if (!text.trim() || !(size > 0)) continue;
    const { dx, dy, spans } = ways[(Math.round(Math.atan2(b, a) / (Math.PI / 2)) + (vertical ? 7 : 4)) % 4]!;
    const left = x * dx + y * dy;
    spans.push({ text, left, right: left + Math.abs(length), y: x * dy - y * dx, size, isCode, order });
  }
  const [main, ...others] = ways.sort((a, b) => lengthOf(b.spans) - lengthOf(a.spans));
  const edges = [x0 * main!.dy - y0 * main!.dx, x1 * main!.dy - y1 * main!.dx];
  return {
    top: Math.min(...edges),
    bottom: Math.max(...edges),
    fragments: fragmentsOf(main!.spans),
    turned: others.map(({ spans }) => fragmentsOf(spans)).filter(({ length }) => length > 0),
  };
}

function lengthOf(fragments: readonly Fragment[]): number {
  return fragments.reduce((sum, { text }) => sum + text.length, 0);
}

/** The size that most of the letters have. */
export function usualSize(fragments: readonly Fragment[]): number {
  return commonest(fragments.map(({ size, text }) => [Math.round(size * 10) / 10, text.length])) ?? 10;
}

export function commonest(weighted: Iterable<[value: number, weight: number]>): number | undefined {
  const totals = new Map<number, number>();
  for (const [value, weight] of weighted) totals.set(value, (totals.get(value) ?? 0) + weight);
  return [...totals].sort((a, b) => b[1] - a[1])[0]?.[0];
}

export function onOneLine(a: Fragment, b: Fragment): boolean {
  return Math.abs(a.y - b.y) < 0.55 * Math.min(Math.max(a.size, b.size), 1.6 * Math.min(a.size, b.size));
}

export function runsRightToLeft(fragments: readonly Fragment[]): boolean {
  const text = fragments.map((fragment) => fragment.text).join('');
  const count = text.match(rightToLeft)?.length;
  return !!count && count > (text.match(/\p{L}/gu)?.length ?? 0) / 2;
}

function fragmentsOf(spans: readonly Fragment[]): Fragment[] {
  const groups: Fragment[][] = [];
  for (const [index, span] of spans.entries()) {
    const next = spans[index + 1];
    if (next && isDropCap(span, next)) {
      Object.assign(next, { text: span.text + next.text, left: span.left });
      continue;
    }
    const last = groups.at(-1)?.at(-1);
    const isNear = last && onOneLine(last, span) && gapBetween(last, span) < wideGap * Math.max(last.size, span.size);
    if (!isNear) groups.push([span]);
    // Some programs make bold by drawing the same twice.
    else if (span.text !== last.text || Math.abs(span.left - last.left) > 0.1 * span.size) groups.at(-1)!.push(span);
  }
  return groups.map(joined);
}

function isDropCap(span: Fragment, next: Fragment): boolean {
  const isBeside = Math.abs(next.left - span.right) < next.size && span.y - next.y > 0.6 * next.size;
  return /^\p{Lu}$/u.test(span.text) && span.size > 2 * next.size && isBeside && span.y - next.y < span.size;
}

function gapBetween(a: Fragment, b: Fragment): number {
  return Math.max(b.left - a.right, a.left - b.right);
}

/** One fragment of several that stand on a line. */
export function joined(given: readonly Fragment[]): Fragment {
  if (given.length === 1) return given[0]!;
  const way = runsRightToLeft(given) ? -1 : 1;
  const parts = given.toSorted((a, b) => way * (a.left - b.left));
  const weight = ({ text, size }: Fragment): number => text.length * size ** 4;
  const main = parts.reduce((best, part) => (weight(part) > weight(best) ? part : best));
  const isCode = parts.every((part) => part.isCode);
  let text = '';
  for (const [index, part] of parts.entries()) {
    // Small letters off the line are often only a label, but after a digit they are its power.
    const isScript =
      part.size < 0.9 * main.size && (!/\p{L}/u.test(part.text) || (/\d$/.test(text) && part.text.length < 5));
    const rise = isScript ? (main.y - part.y) / main.size : 0;
    const own = rise > 0.15 ? shifted(part.text, 'super') : rise < -0.08 ? shifted(part.text, 'sub') : part.text;
    const gap = index ? gapBetween(parts[index - 1]!, part) / main.size : 0;
    const accent = gap < -0.15 && accents[text.at(-1)!];
    if (accent) text = text.slice(0, -1) + (own[0]!.replace('ı', 'i') + accent).normalize() + own.slice(1);
    else text += (gap > narrowestSpace && !text.endsWith(' ') && !own.startsWith(' ') ? ' ' : '') + own;
  }
  return {
    ...main,
    ...extentOf(parts),
    // Struck-out words that were drawn in pieces.
    text: text.replace(/(?<=[^\s~])~~( ?)~~(?=[^\s~])/g, '$1'),
    isCode,
    order: given.reduce((least, { order }) => Math.min(least, order), Infinity),
  };
}

export function extentOf(fragments: readonly Pick<Fragment, 'left' | 'right'>[]): { left: number; right: number } {
  return {
    left: fragments.reduce((least, { left }) => Math.min(least, left), Infinity),
    right: fragments.reduce((most, { right }) => Math.max(most, right), -Infinity),
  };
}

/** From top to bottom, those that share a baseline, each from left to right. */
export function rowsOf<Item extends Fragment>(fragments: readonly Item[]): Item[][] {
  const rows: Item[][] = [];
  for (const fragment of fragments.toSorted((a, b) => a.y - b.y)) {
    const row = rows.at(-1);
    if (row && onOneLine(row[0]!, fragment)) row.push(fragment);
    else rows.push([fragment]);
  }
  return rows.map((row) => row.sort((a, b) => a.left - b.left));
}
