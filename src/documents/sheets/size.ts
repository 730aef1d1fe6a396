import { Refusal } from '../../core/base/refusal.ts';

export const mostColumns = 1000;
/** As many as the largest CSV file could hold. */
const mostCells = 25_000_000;

/** A row is held up to its last cell, so a small file of long, nearly empty rows could fill the memory. */
export function checkCellCount(widths: readonly number[]): void {
  if (widths.reduce((sum, width) => sum + width, 0) > mostCells)
    throw new Refusal(
      `It has more than ${mostCells.toLocaleString('en')} cells, counting the empty ones within its rows.`,
    );
}
