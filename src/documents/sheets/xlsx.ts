// The cells of a workbook (ECMA-376, part 1, section 18). Compiling never waits, and the packages that read workbooks do.

import type { Json } from '../../core/base/json.ts';
import { Refusal } from '../../core/base/refusal.ts';
import type { Sheet, SheetRow } from '../../core/tables/sheet.ts';
import type { Grid } from '../merges.ts';
import { mainPart } from '../office/package.ts';
import { joinRuns } from '../text-runs.ts';
import { nameOf } from '../xml.ts';
import { openZip } from '../zip.ts';
import { checkCellCount, mostColumns } from './size.ts';
import { addressOf, WorkbookCells, type Cell } from './workbook-cells.ts';

const dayMs = 86_400_000;
/** The first bytes of an `.xls` file, and of a workbook with a password. */
const compoundFile = [0xd0, 0xcf, 0x11, 0xe0];

/** The sheets that are not hidden. Throws a `Refusal`. */
export function readWorkbook(bytes: Uint8Array): Sheet[] {
  if (compoundFile.every((byte, index) => bytes[index] === byte))
    throw new Refusal(
      'It has a password, or is in the old `.xls` format. Save it as `.xlsx` with no password, or as CSV.',
    );
  const neither = new Refusal('It is neither text nor an `.xlsx` workbook. Save it as one, or as CSV.');
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) throw neither;
  const book = mainPart(openZip(bytes));
  if (!book?.root || nameOf(book.root) !== 'workbook') throw neither;

  const { sheets, countsFrom1904 } = new WorkbookCells(book);
  const epoch = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return sheets.filter(({ isHidden }) => !isHidden).map(({ read }) => ({ rows: rowsOf(read(), epoch) }));
}

function rowsOf(grid: Grid<Cell>, epoch: number): SheetRow[] {
  const rows = [...grid].filter(([, cells]) => cells.size > 0);
  const widths = rows.map(([, cells]) => [...cells.keys()].reduce((most, column) => Math.max(most, column + 1), 0));
  if (widths.some((width) => width > mostColumns))
    throw new Refusal(`It has more than ${mostColumns.toLocaleString('en')} columns.`);
  checkCellCount(widths);
  return rows.map(([number, cells], index) => {
    const row: SheetRow = { number, cells: Array<Json>(widths[index]!).fill(null) };
    for (const [position, cell] of cells) {
      const fault = faultOf(cell);
      if (fault) (row.cellFaults ??= new Map()).set(position, fault);
      else row.cells[position] = valueOf(cell, epoch);
      if (cell.column < position) (row.mergedLeft ??= new Set()).add(position);
      if (cell.row < number) row.mergedUpTo = Math.min(row.mergedUpTo ?? number, cell.row);
    }
    return row;
  });
}

function faultOf(cell: Cell): string | undefined {
  if (cell.kind === 'error') return `The cell ${addressOf(cell)} holds the error \`${cell.written}\`.`;
  if (cell.kind === 'formula')
    return `The formula in ${addressOf(cell)} has no value yet. Open the workbook in a spreadsheet, and save it.`;
  // It may mean that the row is done, or that it is wrong.
  const isStruck =
    cell.kind === 'text' ? cell.runs.every(({ text, isStruck }) => isStruck || !text.trim()) : cell.style.font.isStruck;
  return isStruck ? `The cell ${addressOf(cell)} is struck out. Delete it, or take the line off.` : undefined;
}

/** `epoch` is the time of day number 0. */
function valueOf(cell: Cell, epoch: number): Json {
  if (cell.kind === 'text') return joinRuns(cell.runs.filter(({ isStruck }) => !isStruck)).trim();
  if (cell.kind !== 'number') return cell.kind === 'bool' ? cell.value : null;
  const { value, style } = cell;
  const date = style.isDate && new Date(epoch + Math.round((value * dayMs) / 1000) * 1000);
  if (!date || Number.isNaN(date.getTime())) return value;
  const [day, time] = date.toISOString().slice(0, 19).split('T') as [string, string];
  return value < 1 ? time.replace(/:00$/, '') : time === '00:00:00' ? day : `${day} ${time}`;
}
