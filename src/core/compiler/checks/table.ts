import { own, type Json } from '../../base/json.ts';
import { excerpt } from '../../base/source.ts';
import { Names, type Scope } from '../../expression/scope.ts';
import type { DirectiveNode } from '../../syntax/ast.ts';
import type { Column } from '../../tables/header.ts';
import { recordsOf, type TableRecord, type TypedColumn } from '../../tables/records.ts';
import type { SheetReader } from '../../tables/sheet.ts';
import { anyType, stringType, type Type } from '../../types/type.ts';
import type { Case, CaseTable } from '../program.ts';
import { checkAnswersAreRead } from './answers.ts';
import { caseScope, checkCaseBlock } from './case.ts';
import type { Checker, Visitor } from './checker.ts';
import { findNamed } from './files.ts';
import { checkColumns, namesIn, openTable, titleColumns, widened } from './table-columns.ts';
import { visitExamples } from './table-examples.ts';

/** The visitor of `@cases` and `@examples`, given the way to read a file's cells. */
export function tableVisitor(readSheets: SheetReader): Visitor {
  return (node, site, checkBlock) => {
    if (node.name === 'examples') return visitExamples(node, site, readSheets);
    const { checker } = site;
    const name = checker.argumentsOf('expression', node);
    const path = name && findNamed(name, checker);
    if (path === undefined) return undefined;
    checker.onFile?.(node.args, path);
    checker.tables.add(path);
    const named = namesIn(codeIn(node, checker), checker);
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

function codeIn({ block }: DirectiveNode, checker: Checker): string[] {
  return block.flatMap((item) => {
    if (item.kind !== 'directive') return [];
    const text = checker.text({ from: item.args.from, to: item.end });
    return item.name === 'expect' ? text : (text.match(/\{\{.*?(?:\}\}|$)/gm) ?? []);
  });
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
