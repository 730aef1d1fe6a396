// A workbook's cells as a spreadsheet shows them (ECMA-376, part 1, section 18).

import { format, isDateFormat } from 'numfmt';
import { listNames } from '../../core/base/names.ts';
import { placeMark } from '../../core/text/places.ts';
import { Room, sayWhich, type DocumentText, type OnProgress } from '../extraction.ts';
import { joinBlocks, table } from '../markdown.ts';
import { addressOf, WorkbookCells, type Cell, type CellStyle } from '../sheets/workbook-cells.ts';
import { joinRuns } from '../text-runs.ts';
import type { Part } from './package.ts';

/** Section 18.8.30. The dates that follow the reader's country are given as ISO writes them. */
const builtInFormats: Record<number, string> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: 'yyyy-mm-dd h:mm',
  37: '#,##0 ;(#,##0)',
  38: '#,##0 ;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
  48: '##0.0E+0',
};
const daysFrom1900To1904 = 1462;
/** What a format may show that a number is negative by. */
const signs = /[-−–(<▲△▼▽↓]|\b[CD]R\b/gi;

export function readSheets(book: Part, onProgress: OnProgress): DocumentText {
  const { sheets, countsFrom1904 } = new WorkbookCells(book);
  const lateDays = countsFrom1904 ? daysFrom1900To1904 : 0;
  const room = new Room();
  const uncalculated = new Set<number>();
  const notes: string[] = [];

  const blocks = sheets.flatMap(({ name, isHidden, read }, index) => {
    const errors = new Set<string>();
    const rows = Array.from(read().values(), (row) => {
      const texts: string[] = [];
      for (const [column, cell] of row) {
        if (cell.kind === 'formula') uncalculated.add(index + 1);
        if (cell.kind === 'error') errors.add(addressOf(cell));
        const text = room.take(shown(cell, lateDays));
        if (text) texts[column] = text;
      }
      return texts;
    });
    if (errors.size) notes.push(`Sheet ${index + 1} has an error in place of a value, in ${listNames([...errors])}.`);
    onProgress(index + 1, sheets.length);
    return [placeMark('Sheet', index + 1, isHidden ? `${name} (hidden)` : name), table(rows)];
  });
  if (uncalculated.size)
    notes.push(
      `${sayWhich('Sheet', [...uncalculated])} formulas with no value yet. Open it in a spreadsheet, and save it.`,
    );
  return { text: joinBlocks(blocks.map((text) => ({ text }))), notes };
}

function shown(cell: Cell, lateDays: number): string {
  const styled = (text: string): string => joinRuns([{ text, ...cell.style.font }]);
  switch (cell.kind) {
    case 'text':
      return joinRuns(cell.runs);
    case 'number':
      return styled(numberAs(cell.value, cell.style, lateDays));
    case 'bool':
      return styled(cell.value ? 'TRUE' : 'FALSE');
    default:
      return styled(cell.written);
  }
}

function numberAs(value: number, { formatId, formatCode, isDate }: CellStyle, lateDays: number): string {
  const code = formatCode ?? builtInFormats[formatId] ?? (isDate ? 'yyyy-mm-dd' : undefined);
  if (!code || /^(general|@)$/i.test(code)) return String(value);
  const formatted = (number: number): string => format(code, number, { nbsp: false });
  try {
    if (isDateFormat(code) && !/\[[hms]+\]/i.test(code)) return formatted(value + lateDays);
    return value < 0 ? withSign(formatted(value), formatted(-value)) : formatted(value);
  } catch {
    return String(value);
  }
}

/** A format may tell a negative number from its opposite by colour alone, or show nothing for it. */
function withSign(negative: string, opposite: string): string {
  const [own, shared] = [negative, opposite].map((text) => text.match(signs)?.join());
  const text = negative.trim() || opposite.trim();
  return (own && own !== shared) || !/[1-9]/.test(text) ? negative : `-${text}`;
}
