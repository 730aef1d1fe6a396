import { listNames } from '../../base/names.ts';
import { own, type Json, type JsonObject } from '../../base/json.ts';
import { limits } from '../../base/limits.ts';
import { excerpt } from '../../base/source.ts';
import { nearest } from '../../base/suggest.ts';
import { Names, type Scope } from '../../expression/scope.ts';
import type { DirectiveNode } from '../../syntax/ast.ts';
import { findTable, type Column, type Table } from '../../tables/header.ts';
import { recordsOf, type TableRecord, type TypedColumn } from '../../tables/records.ts';
import type { SheetReader } from '../../tables/sheet.ts';
import { alternatives, anyType, stringType, type Type } from '../../types/type.ts';
import type { Case, CaseTable } from '../program.ts';
import { checkAnswersAreRead } from './answers.ts';
import { caseScope, checkCaseBlock } from './case.ts';
import type { Checker, Visitor } from './checker.ts';
import { findNamed } from './files.ts';

/** A column of one of these names gives the cases their titles. */
const titleColumns = ['title', 'case', 'name', 'id'];

/** The visitor of `@cases`, given the way to read a file's cells. */
export function tableVisitor(readSheets: SheetReader): Visitor {
  return (node, { checker }, checkBlock) => {
    const name = checker.argumentsOf('expression', node);
    const path = name && findNamed(name, checker);
    if (path === undefined) return undefined;
    checker.onFile?.(node.args, path);
    checker.tables.add(path);
    const named = namesIn(node, checker);
    const table = openTable(path, named, checker, readSheets);
    if (typeof table === 'string') return void checker.reporter.report('unreadable-file', node.args, path, table);

    const others = table.columns.filter(({ name }) => named.includes(name) && !checker.inputs.has(name));
    const scope: Scope = new Names(caseScope(checker));
    for (const { name } of table.columns.filter(({ name }) => !checker.inputs.has(name) && name !== 'output')) {
      const help = `A column of \`${path}\`.`;
      scope.set(name, { name, kind: 'column', type: anyType, foreign: false, help, from: 0, to: 0 });
    }
    const usedAs = new Map<string, Type>();
    checker.onUsedAs = (used, type) => {
      if (used.kind !== 'name' || type.kind === 'null' || (usedAs.get(used.name) ?? anyType).kind !== 'any') return;
      usedAs.set(used.name, widened(type, checker));
    };
    const errorsBefore = checker.reporter.errorCount;
    const shared = checkCaseBlock(node, checker, scope, checkBlock);
    checker.onUsedAs = undefined;
    const isRead = ({ name }: Column): boolean => named.includes(name) || checker.inputs.has(name) || name === 'output';
    checkColumns(node, path, table, named, shared.inputs, checker);
    // A line with a mistake may well be the one that is meant to read them.
    if (checker.reporter.errorCount === errorsBefore || !node.block.length)
      checkAnswersAreRead(node, table, isRead, shared, checker);

    const titled = table.columns.find(({ name }) => titleColumns.includes(name) && !checker.inputs.has(name));
    const columns = table.columns.flatMap((column): TypedColumn[] => {
      const input = checker.inputs.get(column.name);
      if (input) return [{ ...column, type: input.undeclared ? stringType : input.type }];
      if (column.name === 'output') return [{ ...column, type: stringType }];
      return others.includes(column) || column === titled ? [{ ...column, type: usedAs.get(column.name) }] : [];
    });
    const records = recordsOf(table, columns, checker.types);
    const origin = {
      path,
      separator: table.sheet.separator,
      header: table.header.number,
      others: table.columns.filter(({ name }) => !checker.inputs.has(name)),
    };
    const parts = { table: origin, shared, title: titled?.name, others: others.map(({ name }) => name) };
    const cases = casesOf(records, parts, checker);
    const faults = cases.flatMap(({ row }) => row?.fault ?? []);
    if (faults[0]) checker.reporter.report('bad-row', node.args, faults[0], faults.length - 1);
    if (!cases.length) checker.reporter.report('bad-row', node.args, `\`${path}\` has no rows under its header.`, 0);
    for (const each of cases) checker.cases.push(each);
    return undefined;
  };
}

/** The words of the block that could be columns. They are needed to find the header, before the block can be checked. */
function namesIn(node: DirectiveNode, checker: Checker): string[] {
  const code = node.block.flatMap((item) => {
    if (item.kind !== 'directive') return [];
    const text = checker.text({ from: item.args.from, to: item.end });
    return item.name === 'expect' ? text : (text.match(/\{\{.*?(?:\}\}|$)/gm) ?? []);
  });
  const bare = code.map((text) => text.replace(/"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?/g, '')).join(' ');
  const words = bare.match(/(?<![.\p{L}\p{M}\p{N}_])[\p{L}_][\p{L}\p{M}\p{N}_]*/gu) ?? [];
  return [...new Set(words)].filter((word) => !checker.isReserved(word));
}

/** The table in a file, or why there is none. */
function openTable(path: string, named: string[], checker: Checker, readSheets: SheetReader): Table | string {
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
function widened(type: Type, { types }: Checker): Type {
  const options = alternatives(type, types).filter(({ kind }) => kind !== 'null');
  if (options.some(({ kind }) => kind === 'any' || kind === 'oneof')) return anyType;
  return options.every(({ kind }) => kind === 'int') ? { kind: 'number' } : { kind: 'union', options };
}

function checkColumns(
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

interface Parts {
  table: CaseTable;
  shared: Omit<Case, 'title'>;
  title?: string;
  others: string[];
}

type RowCase = Pick<Case, 'title' | 'inputs' | 'reply' | 'row'>;

/** Made again only when the table or its block has changed, as this is on the path of each keystroke. */
const lastMade = new WeakMap<TableRecord[], { asked: string; rows: RowCase[] }>();

function casesOf(records: TableRecord[], { table, shared, title, others }: Parts, { inputs }: Checker): Case[] {
  const names = [...inputs.keys()];
  const asked = JSON.stringify([table, shared.inputs, shared.reply, title, others, names]);
  const asText = (value: Json): string => (typeof value === 'string' ? value : JSON.stringify(value));
  const rowOf = ({ values, number, cells, fault }: TableRecord, index: number): RowCase => {
    const set = names.flatMap((name): [string, Json][] =>
      own(values, name) === undefined ? [] : [[name, values[name]!]],
    );
    const label = (title && own(values, title)) ?? `#${index + 1} ${set.map(([, value]) => asText(value)).join(' · ')}`;
    return {
      title: excerpt(asText(label).slice(0, 400).replace(/\s+/g, ' ').trim(), 100),
      inputs: { ...shared.inputs, ...Object.fromEntries(set) },
      reply: (inputs.has('output') ? undefined : (own(values, 'output') as string | undefined)) ?? shared.reply,
      row: {
        index,
        columns: Object.fromEntries(others.map((name) => [name, own(values, name) ?? null])),
        fault: fault && `Row ${number} of \`${table.path}\` cannot be read. ${fault}`,
        number,
        cells,
        table,
      },
    };
  };
  if (lastMade.get(records)?.asked !== asked) lastMade.set(records, { asked, rows: records.map(rowOf) });
  const { line, expectations, followUps, standIns } = shared;
  return lastMade.get(records)!.rows.map(({ title, inputs, reply, row }) => ({
    title,
    inputs,
    reply,
    row,
    line,
    expectations,
    followUps,
    standIns,
  }));
}
