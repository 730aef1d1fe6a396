import type { Json } from '../base/json.ts';
import { foldName } from '../contract/read/fit/names.ts';
import type { Sheet, SheetRow } from './sheet.ts';

/** How far down a header is looked for, below titles and remarks. */
const deepestHeader = 30;

export interface Column {
  /** As it is written in the header. */
  heading: string;
  /** The wanted name that it stands for, or else its heading. */
  name: string;
  position: number;
}

export interface Table {
  sheet: Sheet;
  columns: Column[];
  header: SheetRow;
}

function headingOf(cell: Json): string {
  return typeof cell === 'object' ? '' : String(cell).trim().normalize('NFC');
}

/** `Expected queue:` and `expected_queue` are one name. */
function keyOf(heading: string): string {
  return foldName(heading.replace(/^[#\s]+|(?<![\s:*?])[\s:*?]+$/g, ''));
}

function columnsOf({ cells, mergedLeft }: SheetRow, wanted: readonly string[]): Column[] {
  const headings = cells.map((cell, position) => (mergedLeft?.has(position) ? '' : headingOf(cell)));
  const free = new Map(wanted.filter((name) => !headings.includes(name)).map((name) => [keyOf(name), name]));
  return headings.flatMap((heading, position) => {
    const name = wanted.includes(heading) ? heading : (free.get(keyOf(heading)) ?? heading);
    return heading ? [{ heading, name, position }] : [];
  });
}

/** Whether a row has something beyond the header's last column. */
export function overflows({ cells, mergedLeft }: SheetRow, header: SheetRow): boolean {
  return cells.some((cell, position) => position >= header.cells.length && cell !== null && !mergedLeft?.has(position));
}

/**
 * Finds the sheet, or the separator, and the row in it that names the most of the wanted columns. Where no row names
 * any, it gives the first row of the likeliest reading, for a message to show.
 */
export function findTable(sheets: readonly Sheet[], wanted: readonly string[]): Table | undefined {
  const candidates = sheets.flatMap((sheet) =>
    sheet.rows.slice(0, sheet.isExact ? 1 : deepestHeader).map((header) => {
      const columns = columnsOf(header, wanted);
      const known = new Set(columns.map(({ name }) => name).filter((name) => wanted.includes(name))).size;
      return { table: { sheet, columns, header }, known };
    }),
  );
  const most = Math.max(0, ...candidates.map(({ known }) => known));
  const best = candidates.filter(({ known }) => known === most).map(({ table }) => table);
  // A table of one column shows its separator only in which commas are quoted.
  const isTidy = ({ sheet, header }: Table): boolean =>
    !sheet.problem && !sheet.rows.some((row) => row.number > header.number && overflows(row, header));
  const firstRows = best.filter(({ sheet }, index) => sheet !== best[index - 1]?.sheet);
  const widest = Math.max(0, ...firstRows.map(({ columns }) => columns.length));
  const likeliest = firstRows.filter(({ columns }) => columns.length === widest);
  return (likeliest.length > 1 && likeliest.find(isTidy)) || likeliest[0];
}

/** The rows under the header, less those that are merged with it, or repeat it as a printed report does on each page. */
export function bodyOf({ sheet, header, columns }: Table): SheetRow[] {
  const repeatsHeader = ({ cells }: SheetRow): boolean =>
    !sheet.isExact && columns.every(({ heading, position }) => headingOf(cells[position] ?? null) === heading);
  return sheet.rows.filter((row) => (row.mergedUpTo ?? row.number) > header.number && !repeatsHeader(row));
}
