// The lines of a region, and the tables among them.

import { table } from '../markdown.ts';
import { extentOf, joined, leader, onOneLine, rowsOf, runsRightToLeft, wideGap, type Fragment } from './fragments.ts';
import { withSpacesClosed } from './gaps.ts';
import { joinLines } from './words.ts';

/** A line of text, or a whole table. */
export interface Line extends Fragment {
  isTable?: boolean;
}

/** It may be wrapped over several lines. Its own `y` is the first one's, or that of the highest cell beside it. */
interface Cell extends Fragment {
  lines: Fragment[];
}

/** A bullet, or the number of an item or a section. */
export const marker =
  /^(?:[•◦▪▫■□●○‣⁃∙·*–—-]|\(?(?:\d{1,3}|[a-z]|[ivx]{2,4})[.)]|\d{1,2}(?:\.\d{1,2})+\.|\[\d{1,3}\])(?= |$)/i;

export function linesOf(region: readonly Fragment[]): Line[] {
  const rows = rowsOf(cellsOf(withSpacesClosed(region).sort((a, b) => a.order - b.order))).map(withNarrowGapsClosed);
  const lines: Line[] = [];
  for (let from = 0; from < rows.length;) {
    let to = from + 1;
    while (to < rows.length && belongTogether(rows[to - 1]!, rows[to]!)) to++;
    lines.push(...(to - from > 1 ? [tableOf(rows.slice(from, to))] : plainLines(rows[from]!)));
    from = to;
  }
  return lines;
}

/** A table is drawn cell by cell, so a step to the right shows which lines before and after it are one cell's. */
function cellsOf(drawn: readonly Fragment[]): Cell[] {
  const cells: Cell[] = [];
  let free = 0;
  const add = (...row: Fragment[][]): void => {
    const y = row.reduce((least, [first]) => Math.min(least, first!.y), Infinity);
    for (const lines of row) {
      cells.push({ ...lines[0]!, ...extentOf(lines), y, lines, text: joinLines(lines.map(({ text }) => text)) });
    }
  };
  for (let at = 1; at < drawn.length; at++) {
    if (at <= free || !stepsRight([drawn[at - 1]!], drawn[at]!)) continue;
    const second = drawn[at]!;
    // A cell's lines begin level with its neighbour, or lie evenly around it.
    const highest = Math.min(second.y, 2 * second.y - drawn[at - 1]!.y) - second.size / 2;
    const fits = (line: Fragment): boolean => line.right < second.left && line.y > highest;
    let first = at - 1;
    while (first > free && wrapsTo(drawn[first - 1]!, drawn[first]!) && fits(drawn[first - 1]!)) first--;
    for (const line of drawn.slice(free, first)) add([line]);
    const row = [drawn.slice(first, at)];
    for (; at < drawn.length; at++) {
      const [line, cell] = [drawn[at]!, row.at(-1)!];
      if (stepsRight(cell, line)) row.push([line]);
      else if (row.length > 1 && wrapsTo(cell.at(-1)!, line) && line.left > extentOf(row.at(-2)!).right)
        cell.push(line);
      else break;
    }
    add(...row);
    free = at;
  }
  for (const line of drawn.slice(free)) add([line]);
  return cells;
}

function stepsRight(cell: readonly Fragment[], next: Fragment): boolean {
  const last = cell.at(-1)!;
  return next.left > extentOf(cell).right && next.y < last.y + 0.6 * last.size && last.y - next.y < 20 * last.size;
}

function wrapsTo(line: Fragment, next: Fragment): boolean {
  const isBeneath = next.left < line.right && line.left < next.right && next.y > line.y && !onOneLine(line, next);
  return isBeneath && next.y - line.y < 1.7 * line.size;
}

/** Joins what was drawn apart, but is too close to be two cells. */
function withNarrowGapsClosed(row: readonly Cell[]): Cell[] {
  const cells: Cell[] = [];
  for (const cell of row) {
    const last = cells.at(-1);
    if (last?.lines.length === 1 && cell.lines.length === 1 && cell.left - last.right < wideGap * cell.size) {
      const both = joined([last, cell]);
      cells[cells.length - 1] = { ...both, lines: [both] };
    } else cells.push(cell);
  }
  return cells;
}

function mayBeTableRow(row: readonly Cell[]): boolean {
  if (row.length < 2 || row.every(({ isCode }) => isCode)) return false;
  if (row.some(({ text }) => text.includes(leader))) return false;
  if (row.length === 2) return !marker.test(row[0]!.text) || row[0]!.text.includes(' ');
  // A justified line can have wide spaces too, but then all are alike.
  const gaps = gapsOf(row).map(({ left, right }) => right - left);
  const areAlike = gaps.every((gap) => Math.abs(gap - gaps[0]!) < 0.05 * row[0]!.size);
  const words = row.filter(({ text }) => /^\P{L}*\p{L}\S*$/u.test(text));
  return !(areAlike && words.length > row.length / 2);
}

function belongTogether(above: readonly Cell[], below: readonly Cell[]): boolean {
  if (!mayBeTableRow(above) || !mayBeTableRow(below)) return false;
  const bottom = above.reduce((most, { lines }) => Math.max(most, lines.at(-1)!.y), -Infinity);
  const [fewer, more] = above.length < below.length ? [above, below] : [below, above];
  const matched = fewer.filter((cell) => more.filter((other) => overlap(cell, other) > 0).length === 1);
  // Two justified lines may have wide spaces, but not at the same place.
  const sharesGap = gapsOf(above).some((gap) =>
    gapsOf(below).some((other) => overlap(gap, other) > 0.6 * above[0]!.size),
  );
  return sharesGap && below[0]!.y - bottom < 4 * below[0]!.size && matched.length >= Math.max(fewer.length / 2, 1);
}

function gapsOf(row: readonly Cell[]): { left: number; right: number }[] {
  return row.slice(1).map(({ left }, index) => ({ left: row[index]!.right, right: left }));
}

/** Below zero for two that are apart. */
function overlap(a: Pick<Fragment, 'left' | 'right'>, b: Pick<Fragment, 'left' | 'right'>): number {
  return Math.min(a.right, b.right) - Math.max(a.left, b.left);
}

/** The fullest rows say where the columns are, so that an empty cell shifts no other. */
function tableOf(rows: readonly Cell[][]): Line {
  const count = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const fullest = rows.filter(({ length }) => length === count);
  const columns = fullest[0]!.map((_, index) => extentOf(fullest.map((row) => row[index]!)));
  const texts = rows.map((row) => {
    const cells: string[] = [];
    for (const [index, cell] of row.entries()) {
      const open = columns.slice(cells.length, count - (row.length - index - 1)).map((each) => overlap(cell, each));
      cells[cells.length + open.indexOf(Math.max(...open))] = cell.text;
    }
    return cells;
  });
  return { ...rows[0]![0]!, ...extentOf(columns), text: table(texts), isTable: true };
}

/** Cell by cell, for a row that turned out to be in no table. */
function plainLines(row: readonly Cell[]): Line[] {
  const lines: Fragment[][] = [];
  for (const line of (runsRightToLeft(row) ? row.toReversed() : row).flatMap((cell) => cell.lines)) {
    if (lines.length > 0 && onOneLine(lines.at(-1)![0]!, line)) lines.at(-1)!.push(line);
    else lines.push([line]);
  }
  return lines.map(joined);
}
