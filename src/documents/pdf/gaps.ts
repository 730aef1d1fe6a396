// A wide gap in a line is either the edge of a cell, or a space that justifying has stretched.

import { joined, rowsOf, type Fragment } from './fragments.ts';

/** In ems. */
const widestSpace = 6;
const narrowestGutter = 0.7;

/** Joins what only a stretched space parts: the line above or below runs across it, and neither has a gap there too. */
export function withSpacesClosed(fragments: readonly Fragment[]): Fragment[] {
  const rows = rowsOf(fragments);
  return rows.flatMap((row, index) => {
    const groups = [[row[0]!]];
    for (const [at, fragment] of row.slice(1).entries()) {
      if (isSpace(row[at]!, fragment, [rows[index - 1], rows[index + 1]])) groups.at(-1)!.push(fragment);
      else groups.push([fragment]);
    }
    return groups.map(joined);
  });
}

function isSpace(before: Fragment, after: Fragment, neighbours: (Fragment[] | undefined)[]): boolean {
  const { size, y } = after;
  const [from, to] = [before.right, after.left];
  if (to - from > widestSpace * size || Math.abs(before.y - y) > 0.3 * size || (before.isCode && after.isCode))
    return false;
  const near = (ems: number): Fragment[][] =>
    neighbours.filter((row): row is Fragment[] => !!row && Math.abs(row[0]!.y - y) < ems * size);
  const isCrossed = near(2.2).some((row) => row.some(({ left, right }) => left < from && right > to));
  const isShared = near(4).some((row) =>
    row.some(({ left }, at) => {
      const gap = at > 0 ? Math.min(left, to) - Math.max(row[at - 1]!.right, from) : 0;
      return Math.abs(left - to) < 0.02 * size || gap > narrowestGutter * size;
    }),
  );
  return isCrossed && !isShared;
}
