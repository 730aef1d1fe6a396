import type { Range } from '../base/diagnostic.ts';
import { lineEndAt } from '../base/source.ts';
import { fenceAfter } from '../text/markdown-lines.ts';

/** A quotation may be wrapped, but ends with its paragraph. */
const between = (open: string, close: string): string =>
  `${open}(?:[^${open}${close}\\n]|\\n(?![ \\t]*[\\n\`~])){0,2000}${close}`;

const quiet = new RegExp(
  [
    '^[ \\t]*(?:(`{3,}(?=[^`\\n]*$)|~{3,})|>.*)',
    '(?<!`)(`{1,3})(?!`).{1,2000}?(?<!`)\\2(?!`)',
    '\\{\\{(?:(?!\\{\\{).){0,2000}?\\}\\}',
    '\\b(?:(?:https?|ftp|file|wss?)://|www\\.|mailto:)[!-~]+',
    // After a digit, a straight mark stands for inches.
    `(?<!\\d)${between('"', '"')}`,
    between('“', '”'),
    between('„', '“'),
    between('「', '」'),
    between('『', '』'),
    between('«', '»'),
  ].join('|'),
  'gm',
);

/** The stretches, in order, whose words are not the author's choice: code, placeholders, addresses and quotations. */
export function quietRanges(text: string): Range[] {
  const ranges: Range[] = [];
  quiet.lastIndex = 0;
  for (let found; (found = quiet.exec(text));) {
    let fence = found[1];
    let to = fence ? lineEndAt(text, found.index) : quiet.lastIndex;
    while (fence && to < text.length) fence = fenceAfter(text.slice(to + 1, (to = lineEndAt(text, to + 1))), fence);
    ranges.push({ from: found.index, to: (quiet.lastIndex = to) });
  }
  return ranges;
}
