// Changes cells of one row of a table, and leaves the other rows as they are written.

import Papa from 'papaparse';
import { put, type Json, type JsonObject } from '../../core/base/json.ts';
import { parseJson } from '../../core/base/numbers.ts';
import { Refusal } from '../../core/base/refusal.ts';
import type { CaseRow } from '../../core/compiler/program.ts';
import { isJsonList } from './jsonl.ts';
import { withoutPadding } from './separated.ts';

/** `cells` go by their columns' names. A column that is not there is added. Throws a `Refusal`. */
export function withCells(content: string | Uint8Array, row: CaseRow, cells: JsonObject): string {
  const { path, separator, others } = row.table;
  if (typeof content !== 'string')
    throw new Refusal(
      `Labels cannot be written into a workbook. Save \`${path}\` as CSV, and name that in \`@cases\`.`,
    );
  if (row.fault) throw new Refusal(row.fault);
  const headingOf = (name: string): string => others.find((column) => column.name === name)?.heading ?? name;
  const headed = Object.entries(cells).map(([name, value]) => [headingOf(name), value] as const);
  return separator ? inSeparated(content, row, separator, headed) : inJson(content, row, headed);
}

type Cells = (readonly [heading: string, value: Json])[];

function inJson(text: string, { number }: CaseRow, cells: Cells): string {
  const changed = (object: JsonObject): JsonObject => {
    for (const [key, value] of cells) put(object, key, value);
    return object;
  };
  if (isJsonList(text)) {
    const rows = parseJson(text) as JsonObject[];
    return `${JSON.stringify(rows.with(number - 1, changed(rows[number - 1]!)), null, 2)}\n`;
  }
  const lines = text.split('\n');
  return lines.with(number - 1, JSON.stringify(changed(parseJson(lines[number - 1]!) as JsonObject))).join('\n');
}

/** A space keeps a spreadsheet from taking a text for a formula, and is dropped when the table is read. */
function cellText(value: Json): string {
  if (typeof value !== 'string') return value === null ? '' : JSON.stringify(value);
  return /^[=+\-@]/.test(value) ? ` ${value}` : value;
}

function inSeparated(written: string, { number, table }: CaseRow, delimiter: string, cells: Cells): string {
  const text = withoutPadding(written, delimiter);
  const rows: { text: string; cells: string[] }[] = [];
  let from = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, meta: { cursor } }) {
      rows.push({ text: text.slice(from, cursor).replace(/\n$/, ''), cells: data });
      from = cursor;
    },
  });
  const [header, row] = [rows[table.header - 1]!, rows[number - 1]!];
  const width = header.cells.length;
  for (const [heading, value] of cells) {
    const known = table.others.find((column) => column.heading === heading)?.position;
    if (known === undefined && value === null) continue;
    // A table with semicolons is read with a decimal comma.
    const cell = typeof value === 'number' && delimiter === ';' ? String(value).replace('.', ',') : cellText(value);
    row.cells[known ?? header.cells.push(heading) - 1] = cell;
  }
  const added = header.cells.slice(width);
  for (const other of rows.slice(table.header))
    if (other.cells.length === width && other.text.trim() && other.text !== '```')
      other.text += delimiter.repeat(added.length);
  header.text = [header.text, ...added].join(delimiter);
  row.text = Papa.unparse([Array.from(header.cells, (_, position) => row.cells[position] ?? '')], { delimiter });
  return rows.map((each) => each.text).join('\n');
}
