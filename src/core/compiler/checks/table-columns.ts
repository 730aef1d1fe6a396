// Opens the table of a `@cases` or an `@examples`, and matches its columns with the inputs.

import { own, type JsonObject } from '../../base/json.ts';
import { limits } from '../../base/limits.ts';
import { listNames } from '../../base/names.ts';
import { nearest } from '../../base/suggest.ts';
import type { DirectiveNode } from '../../syntax/ast.ts';
import { findTable, type Table } from '../../tables/header.ts';
import type { SheetReader } from '../../tables/sheet.ts';
import { alternatives, anyType, type Type } from '../../types/type.ts';
import type { Checker } from './checker.ts';

/** A column of one of these names gives the cases their titles. */
export const titleColumns = ['title', 'case', 'name', 'id'];

/** The words of a block's code that could be columns. They are needed to find the header, before the block can be checked. */
export function namesIn(code: string[], checker: Checker): string[] {
  const bare = code.map((text) => text.replace(/"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?/g, '')).join(' ');
  const words = bare.match(/(?<![.\p{L}\p{M}\p{N}_])[\p{L}_][\p{L}\p{M}\p{N}_]*/gu) ?? [];
  return [...new Set(words)].filter((word) => !checker.isReserved(word));
}

/** The table in a file, or why there is none. */
export function openTable(path: string, named: string[], checker: Checker, readSheets: SheetReader): Table | string {
  const text = checker.files.read(path) ?? '';
  const content = typeof text === 'string' ? text : checker.files.bytes?.(path);
  if (content === undefined) return (text as { problem: string }).problem;
  const sheets = readSheets(path, content);
  const wanted = [...checker.inputs.keys(), ...named, 'output'];
  const table = findTable(sheets, [...wanted, ...titleColumns]);
  if (!table) return sheets[0]?.problem ?? 'It is empty.';
  const { sheet, columns } = table;
  if (sheet.problem) return sheet.problem;
  if (sheet.rows.length > limits.tableRows + 1)
    return `It has more than ${limits.tableRows.toLocaleString('en')} rows.`;
  const used = columns.filter(({ name }) => wanted.includes(name));
  if (!used.length) {
    const due = listNames([...checker.inputs.keys(), 'output'], 'or');
    return `No row names a column such as ${due}. The first has ${listNames(columns.map(({ heading }) => heading))}.`;
  }
  const twice = used.find(({ name }, index) => used.findIndex((other) => other.name === name) < index);
  return twice ? `It has two columns named \`${twice.name}\`.` : table;
}

/** A reply's whole number may well be compared with a fraction, and an empty cell is no mistake. */
export function widened(type: Type, { types }: Checker): Type {
  const options = alternatives(type, types).filter(({ kind }) => kind !== 'null');
  if (options.some(({ kind }) => kind === 'any' || kind === 'oneof')) return anyType;
  return options.every(({ kind }) => kind === 'int') ? { kind: 'number' } : { kind: 'union', options };
}

export function checkColumns(
  node: DirectiveNode,
  path: string,
  { columns }: Table,
  named: string[],
  given: JsonObject,
  { inputs, reporter }: Checker,
): void {
  const unset = [...inputs.values()].filter(
    ({ name }) => own(given, name) === undefined && !columns.some((column) => column.name === name),
  );
  const headings = columns.map(({ heading }) => heading);
  const spare = columns.filter(({ name }) => !inputs.has(name) && !named.includes(name)).map(({ heading }) => heading);
  for (const { name, required } of unset) {
    const near = nearest(name, spare);
    if (required) reporter.report('table-lacks-column', node.args, path, name, headings);
    else if (near) reporter.report('column-not-used', node.args, near, name);
  }
}
