// Merged cells. A file holds their value once, though it is true of every row and column that they cover.

import { Refusal } from '../core/base/refusal.ts';

/** The cells that are not empty, by row and then by column. */
export type Grid<Cell> = Map<number, Map<number, Cell>>;

/** Its first and last rows and columns. */
export interface Merge {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

const mostCovered = 5_000_000;

/**
 * Repeats each merged value in the rows and columns that hold something else. So a title across a table stays one
 * cell, and cells that are merged only to make room add no row or column. Throws a `Refusal`.
 */
export function fillMerges<Cell>(grid: Grid<Cell>, merges: readonly Merge[]): void {
  if (merges.length === 0) return;
  const used = new Set<number>();
  for (const row of grid.values()) for (const column of row.keys()) used.add(column);
  const [rows, columns] = [[...grid.keys()], [...used]].map((keys) => keys.sort((a, b) => a - b));
  let room = mostCovered;
  const covered = merges
    .filter(({ top, left, bottom, right }) => bottom > top || right > left)
    .sort((a, b) => a.top - b.top)
    .map(({ top, left, bottom, right }) => {
      const [down, across] = [between(rows!, top, bottom), between(columns!, left, right)];
      if ((room -= (down.length || 1) * (across.length || 1)) < 0)
        throw new Refusal(`It has more than ${mostCovered.toLocaleString('en')} merged cells.`, 'too-large');
      const value = grid.get(top)?.get(left);
      // A covered cell may still hold what it had before, which nobody sees.
      for (const number of down)
        for (const column of across) if (number !== top || column !== left) grid.get(number)!.delete(column);
      return { top, down, across, value };
    });
  for (const { top, down, across, value } of covered) {
    for (const number of down) {
      const row = grid.get(number)!;
      if (value !== undefined && row.size > (number === top ? 1 : 0))
        for (const column of across) row.set(column, value);
    }
  }
}

/** The same, for a table that is held as lists of texts. */
export function withMerges(rows: readonly (readonly string[])[], merges: readonly Merge[]): string[][] {
  const grid: Grid<string> = new Map(
    rows.map((row, number) => [number, new Map([...row.entries()].filter(([, text]) => text?.trim()))]),
  );
  fillMerges(grid, merges);
  return rows.map((row, number) => {
    const cells = Array<string>(row.length);
    for (const [column, text] of grid.get(number)!) cells[column] = text;
    return cells;
  });
}

/** Those of some sorted numbers from `first` to `last`. A merge may name a million rows that do not exist. */
function between(sorted: readonly number[], first: number, last: number): number[] {
  const countBelow = (limit: number): number => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle]! < limit) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return sorted.slice(countBelow(first), countBelow(last + 1));
}
