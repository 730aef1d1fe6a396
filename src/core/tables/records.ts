import { put, type Json, type JsonObject } from '../base/json.ts';
import { excerpt } from '../base/source.ts';
import { alternatives, type Type, type TypeTable } from '../types/type.ts';
import { readCell, typeByLook } from './cells.ts';
import { habitsOf } from './habits.ts';
import { bodyOf, overflows, type Column, type Table } from './header.ts';
import type { Sheet, SheetRow } from './sheet.ts';

export interface TypedColumn extends Column {
  /** Absent if nothing says what it holds. */
  type?: Type;
}

export interface TableRecord {
  /** By the columns' names. An empty cell has no entry. */
  values: JsonObject;
  /** The row's number in the file. */
  number: number;
  cells: Json[];
  fault?: string;
}

/** A table is read again at each keystroke in its prompt, and seldom with other columns. */
const lastRead = new WeakMap<Sheet, { asked: string; records: TableRecord[] }>();

/** Each row's cells in these columns, read as their types. */
export function recordsOf(table: Table, columns: readonly TypedColumn[], types: TypeTable): TableRecord[] {
  const asked = JSON.stringify([table.header.number, columns, types]);
  if (lastRead.get(table.sheet)?.asked !== asked)
    lastRead.set(table.sheet, { asked, records: readRecords(table, columns, types) });
  return lastRead.get(table.sheet)!.records;
}

function isTotal({ cells, mergedLeft }: SheetRow): boolean {
  const [label, ...others] = cells.filter((cell, position) => cell !== null && !mergedLeft?.has(position)).map(String);
  const isLabel = /^(grand )?(totals?|sum|summe|gesamt|totale|totaal|итого):?$/i.test(label ?? '');
  return isLabel && others.length > 0 && others.every((cell) => /^[^\p{L}\d]*\d[^\p{L}]*$/u.test(cell));
}

function readRecords(table: Table, columns: readonly TypedColumn[], types: TypeTable): TableRecord[] {
  const { separator, isExact } = table.sheet;
  const rows = bodyOf(table);
  const cellsOf = ({ position }: Column): Json[] =>
    rows.map(({ cells }) => cells[position] ?? null).filter((cell) => cell !== null);
  const textsOf = (...kinds: Type['kind'][]): string[] =>
    columns
      .filter(({ type }) => type && alternatives(type, types).some(({ kind }) => kinds.includes(kind)))
      .flatMap(cellsOf)
      .filter((cell) => typeof cell === 'string');
  const context = { types, separator, habits: habitsOf(textsOf('int', 'number'), textsOf('date')) };
  const typed = columns.map((column) => {
    const type = column.type ?? (isExact ? undefined : typeByLook(cellsOf(column)));
    // JSON says itself what a value is, unless a type asks for something else.
    return { ...column, type: isExact && type?.kind === 'any' ? undefined : type };
  });

  return rows.map((row) => {
    const record: TableRecord = { values: {}, number: row.number, cells: row.cells };
    if (row.fault) return { ...record, fault: row.fault };
    if (overflows(row, table.header)) {
      record.fault = `It has more cells than the header.${separator ? ` Put quotes around text that holds \`${separator}\`.` : ''}`;
    }
    if (!isExact && row === rows.at(-1) && isTotal(row)) record.fault = 'It looks like a row of totals. Take it out.';
    for (const { name, heading, position, type } of typed) {
      const cell = row.cells[position] ?? null;
      if (row.cellFaults?.has(position)) record.fault ??= row.cellFaults.get(position);
      if (cell === null) continue;
      const read = type ? readCell(cell, type, context) : { value: cell };
      if ('value' in read) put(record.values, name, read.value);
      else record.fault ??= `Its \`${excerpt(heading)}\` does not fit. ${read.problem}`;
    }
    return record;
  });
}
