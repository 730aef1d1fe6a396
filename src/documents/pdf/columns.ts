// Cuts a page at its gutters, into regions that are each read from top to bottom.

import { extentOf, rowsOf, runsRightToLeft, usualSize, wideGap, type Fragment } from './fragments.ts';

/** How many left edges are tried as a column's, the commonest first. */
const mostEdges = 12;
const mostDepth = 12;
/** In ems. A column of a table is seldom as wide, and one of prose seldom narrower. */
const narrowestColumn = 7;

interface Cut {
  /** The rows that the gutter runs through. */
  from: number;
  to: number;
  sides: [left: Fragment[], right: Fragment[]];
}

export function regionsOf(fragments: readonly Fragment[], depth = 0): Fragment[][] {
  if (fragments.length === 0) return [];
  const rows = rowsOf(fragments);
  const em = usualSize(fragments);
  const cuts = depth < mostDepth ? edgesOf(rows, em).flatMap((edge) => cutsAt(edge, rows, em)) : [];
  const cut = cuts.sort((a, b) => b.to - b.from - (a.to - a.from)).find(({ sides }) => areColumns(...sides, em));
  if (!cut) return [[...fragments]];
  const sides = runsRightToLeft(fragments) ? cut.sides.toReversed() : cut.sides;
  return [rows.slice(0, cut.from).flat(), ...sides, rows.slice(cut.to).flat()].flatMap((part) =>
    regionsOf(part, depth + 1),
  );
}

/** Where lines begin that have others to their left. */
function edgesOf(rows: readonly Fragment[][], em: number): number[] {
  const fragments = rows.flat();
  const margin = extentOf(fragments).left + narrowestColumn * em;
  const counts = new Map<number, number>();
  for (const { left, right } of fragments) {
    if (left > margin) counts.set(Math.round(left), (counts.get(Math.round(left)) ?? 0) + right - left);
  }
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, mostEdges)
    .map(([edge]) => edge);
}

/** Each run of rows that leaves the strip before an edge free. */
function cutsAt(edge: number, rows: readonly Fragment[][], em: number): Cut[] {
  // Punctuation may hang a little into the gutter.
  const [start, end] = [edge - (wideGap - 0.15) * em, edge - 0.35 * em];
  const isRight = ({ left }: Fragment): boolean => left >= end;
  const cuts: Cut[] = [];
  let from = 0;
  for (let to = 0; to <= rows.length; to++) {
    if (rows[to]?.every(({ left, right }) => right <= start || left >= end)) continue;
    const [first, last] = trimmed(rows, from, to, isRight);
    const within = rows.slice(first, last).flat();
    const sides: Cut['sides'] = [within.filter((each) => !isRight(each)), within.filter(isRight)];
    if (sides.every(({ length }) => length > 0)) cuts.push({ from: first, to: last, sides });
    from = to + 1;
  }
  return cuts;
}

/** Less the rows at either end that only happen to leave the gutter free: a date above the columns, or a heading beneath. */
function trimmed(
  rows: readonly Fragment[][],
  from: number,
  to: number,
  isRight: (fragment: Fragment) => boolean,
): [number, number] {
  const within = rows.slice(from, to);
  const firstLeft = within.findIndex((row) => !row.every(isRight));
  const firstRight = within.findIndex((row) => row.some(isRight));
  const lastRight = within.findLastIndex((row) => row.some(isRight));
  if (within.length < 3 || firstRight < 0 || firstLeft < 0) return [from, to];
  const [opening, closing] = [within[firstLeft]![0]!.order, within[lastRight]!.at(-1)!.order];
  const turning = within[firstRight]!.find(isRight)!.order;
  const gapAbove = (index: number): number =>
    (within[index]![0]!.y - within[index - 1]![0]!.y) / within[index - 1]![0]!.size;

  const firstPair = within.findIndex((row) => row.length > 1);
  const start = within.findLastIndex(([first], index) => {
    const isAbove = index < firstLeft ? first!.order < opening : index < Math.min(firstRight, firstPair);
    return isAbove && gapAbove(index + 1) > 1.5;
  });
  const end = within.findIndex(([first], index) => {
    if (index > lastRight) return first!.order > closing && gapAbove(index) > 1.5;
    const isOutOfTurn = !isRight(first!) && (first!.order > turning || first!.order < opening);
    return index > start + 2 && index === within.length - 1 && isOutOfTurn && gapAbove(index) > 2.5;
  });
  return [from + start + 1, end < 0 ? to : from + end];
}

/** A table has gutters too, but is drawn row by row, and its cells do not read on from one line to the next. */
function areColumns(left: Fragment[], right: Fragment[], em: number): boolean {
  const sides = [left, right].map((side) => rowsOf(side));
  const isRight = new Set(right);
  const drawn = [...left, ...right].sort((a, b) => a.order - b.order);
  const crossings = drawn.filter((each, index) => index > 0 && isRight.has(each) !== isRight.has(drawn[index - 1]!));
  const [fewer, more] = sides.map(({ length }) => length).sort((a, b) => a - b) as [number, number];
  if (more < 2) return false;
  if (crossings.length <= Math.max(1, Math.min(fewer / 4, 6))) {
    const isWide = (side: Fragment[]): boolean => side.some((each) => each.right - each.left > narrowestColumn * em);
    const areBeside = sides[0]![0]![0]!.y <= sides[1]!.at(-1)![0]!.y + em;
    return areBeside && isWide(left) && isWide(right);
  }
  const beside = [sides[0]!.map((row) => row.at(-1)!), sides[1]!.map((row) => row[0]!)];
  return fewer >= 3 && crossings.length > 1.2 * fewer && beside.every((lines) => readsOn(lines, em));
}

function readsOn(lines: readonly Fragment[], em: number): boolean {
  const { left, right } = extentOf(lines);
  const full = lines.filter(
    (line) => line.right - line.left > 0.6 * (right - left) && /\S \S+ \S|\p{Lo}{8}/u.test(line.text),
  );
  const continued = lines.filter(({ text }) => /^[\p{Ll}\p{Lo}]/u.test(text));
  return (
    right - left > narrowestColumn * em && full.length >= 0.6 * lines.length && continued.length >= 0.3 * lines.length
  );
}
