import type { Range } from '../../base/diagnostic.ts';
import { struckIn } from '../struck.ts';

/** In characters. About 300 tokens, which small embedding models still take whole. */
export const longestPassage = 1200;

/** Where a passage may end, best first. Each matches up to the last such place. */
const proseBreaks = [
  /^[^]*\n[ \t]*\n/,
  /^[^]*\n(?=[ \t]*(?:[-*+|[]|\d+[.)] ))/,
  /^[^]*(?:[.!?]["'”’)]?\s|[。！？।][」』”]?)/,
  /^[^]*\n/,
  /^[^]*[\s，、；]/,
];
const codeBreaks = [/^[^]*\n\n(?=\S)/, /^[^]*\n[ \t]*\n/, /^[^]*\n/, /^[^]*[;,}\s]/];

/** A character of Chinese or Thai is worth about three of English. */
function roomAt(text: string, from: number): number {
  const ahead = text.slice(from, from + longestPassage);
  const dense = ahead.match(/[\u0e00-\u109f\u3001-\ud7ff\uff00-\uffef]/g)?.length ?? 0;
  return Math.floor(longestPassage / (1 + (2 * dense) / ahead.length));
}

/** Cuts a stretch into pieces of a bounded size, of about equal length, at the best breaks that it has. */
export function cut(text: string, { from, to }: Range, isCode: boolean): Range[] {
  const pieces: Range[] = [];
  to = from + text.slice(from, to).trimEnd().length;
  const start = from;
  const struck = isCode ? [] : struckIn(text.slice(from, to)).reverse();
  while (from < to) {
    const blank = text.slice(from, to).search(/\S/);
    // The first line of a piece of code keeps its indentation.
    from += isCode && blank < longestPassage / 4 ? text.slice(from, from + blank).lastIndexOf('\n') + 1 : blank;
    const [left, room] = [to - from, roomAt(text, from)];
    let end =
      left <= room ? to : breakIn(text, from, Math.min(room, Math.ceil((1.3 * left) / Math.ceil(left / room))), isCode);
    // Parted from one of their marks, struck-out words would read as current. So a long stretch of them is one piece.
    while (struck.length > 0 && start + struck.at(-1)!.to <= end) struck.pop();
    const next = struck.at(-1);
    if (next && start + next.from < end) end = start + (start + next.from > from ? next.from : next.to);
    const length = text.slice(from, end).trimEnd().length;
    if (length) pieces.push({ from, to: from + length });
    from = end;
  }
  return pieces;
}

function breakIn(text: string, from: number, room: number, isCode: boolean): number {
  const earliest = from + Math.floor(room / 4);
  const window = text.slice(earliest, from + room);
  for (const pattern of isCode ? codeBreaks : proseBreaks) {
    const found = pattern.exec(window);
    if (found) return earliest + found[0].length;
  }
  // With no break at all, at least no character is parted from its other half or its accent.
  let end = from + room;
  while (end > earliest && /[\udc00-\udfff\p{M}]/u.test(text[end]!)) end--;
  return end;
}
