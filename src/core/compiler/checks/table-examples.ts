// `@examples`: each row of a table becomes a question and its reply.

import { hashOf } from '../../base/hash.ts';
import { isObject, own, type Json, type JsonObject } from '../../base/json.ts';
import { limits } from '../../base/limits.ts';
import { Reporter } from '../../base/reporter.ts';
import { checkExpression } from '../../expression/check.ts';
import { Evaluator, unknown, type Values } from '../../expression/evaluate.ts';
import { Names, type Scope } from '../../expression/scope.ts';
import type { Binding, DirectiveNode, Expression } from '../../syntax/ast.ts';
import { isContent } from '../../syntax/lines.ts';
import type { Table } from '../../tables/header.ts';
import { recordsOf, type TableRecord, type TypedColumn } from '../../tables/records.ts';
import type { SheetReader } from '../../tables/sheet.ts';
import { misfit } from '../../types/fit.ts';
import { isData } from '../../types/output.ts';
import { alternatives, anyType, stringType, type Field, type Type, type TypeTable } from '../../types/type.ts';
import type { ExampleRow, ExamplesStep, Task } from '../program.ts';
import { checkBindings } from './bindings.ts';
import type { Checker, Site } from './checker.ts';
import { findNamed } from './files.ts';
import { checkColumns, namesIn, openTable, widened } from './table-columns.ts';

export function visitExamples(
  node: DirectiveNode,
  { checker, task }: Site,
  readSheets: SheetReader,
): ExamplesStep | undefined {
  const { reporter, inputs, types } = checker;
  const { file, nearest } = checker.argumentsOf('table', node) ?? {};
  const path = file && findNamed(file, checker);
  if (path === undefined) return undefined;
  checker.onFile?.(file!, path);
  checker.uses.add(path);
  const fail = (problem: string, at = node.args): undefined => void reporter.report('bad-examples', at, problem);
  const count = nearest && Number(nearest.text);
  if (nearest && !(Number.isInteger(count) && count! >= 1 && count! <= limits.nearestExamples))
    return fail(`After \`nearest\` comes a whole number from 1 to ${limits.nearestExamples}.`, nearest);
  const stray = node.block.find((item) => isContent(item) && item.kind !== 'binding');
  if (stray) return fail('The block of `@examples` has only `name = value` lines, such as `output = expected`.', stray);

  const bindings = node.block.filter((item) => item.kind === 'binding');
  const [reply, second] = bindings.filter(({ name }) => name === 'output');
  if (second) reporter.report('duplicate-binding', second, 'output');
  const shared = checkBindings(
    bindings.filter(({ name }) => name !== 'output'),
    checker,
  );
  const named = namesIn(reply ? [checker.text(reply.value)] : [], checker);
  const table = openTable(path, named, checker, readSheets);
  if (typeof table === 'string') return void reporter.report('unreadable-file', file!, path, table);
  if (!checker.passes(() => checkColumns(node, path, table, named, shared, checker))) return undefined;
  if (!reply && !table.columns.some(({ name }) => name === 'output'))
    return fail(
      `Say what each reply is, with a line such as \`output = expected\` under this one, or give \`${path}\` a column \`output\`.`,
    );
  const expression = reply && checkReplyLine(reply, table, path, checker);
  if (reply && !expression) return undefined;

  const { output } = task ?? checker;
  const usedAs = new Map(expression ? typesOfNames(expression, output.type, types) : []);
  const columns = table.columns.flatMap((column): TypedColumn[] => {
    const input = inputs.get(column.name);
    if (input) return [{ ...column, type: input.undeclared ? stringType : input.type }];
    if (column.name === 'output') return [{ ...column, type: stringType }];
    const type = usedAs.get(column.name);
    return named.includes(column.name) ? [{ ...column, type: type && widened(type, checker) }] : [];
  });
  const records = recordsOf(table, columns, types);
  const asked = JSON.stringify([
    path,
    reply && checker.text(reply.value),
    shared,
    output.form,
    output.type,
    [...inputs.keys()],
  ]);
  if (lastMade.get(records)?.asked !== asked)
    lastMade.set(records, { asked, ...rowsOf(records, { path, expression, named, shared, output }, checker) });
  const { rows, faults, mistake, hash } = lastMade.get(records)!;
  if (faults[0]) reporter.report('bad-row', file!, faults[0], faults.length - 1);
  if (mistake) reporter.report('bad-example-reply', reply ?? file!, mistake);
  else if (rows.length === 0) reporter.report('bad-row', file!, `\`${path}\` has no row with a reply.`, 0);
  checker.hashed.push(hash);
  return { kind: 'examples', from: node.from, to: node.to, line: node.line, path, rows, nearest: count };
}

function checkReplyLine(reply: Binding, { columns }: Table, path: string, checker: Checker): Expression | undefined {
  if (reply.value.from === reply.value.to) return void checker.reporter.report('missing-value', reply, 'output');
  const expression = checker.read('var', { from: reply.from, to: reply.value.to }, 'output = expected')?.value;
  const scope: Scope = new Names();
  for (const { name } of columns) {
    const help = `A column of \`${path}\`.`;
    const column = { name, kind: 'column', type: anyType, foreign: false, help, from: 0, to: 0 } as const;
    scope.set(name, (checker.inputs.has(name) && checker.scope.get(name)) || column);
  }
  const context = { ...checker.context(), onUnknownName: undefined };
  return expression && checker.passes(() => checkExpression(expression, scope, context)) ? expression : undefined;
}

function fieldsOf(type: Type, types: TypeTable): Field[] {
  return alternatives(type, types).flatMap((option) => (option.kind === 'object' ? option.fields : []));
}

/** A cell is read as the part of the reply that it becomes. */
function typesOfNames(node: Expression, type: Type, types: TypeTable): [string, Type][] {
  if (node.kind === 'name') return [[node.name, type]];
  if (node.kind !== 'object') return [];
  return node.entries.flatMap(({ key, value }) => {
    const field = fieldsOf(type, types).find(({ name }) => name === key.text);
    return field ? typesOfNames(value, field.type, types) : [];
  });
}

/** An empty cell leaves an optional field out. Undefined if it stands for a part that must be there: the row has no answer yet. */
function withoutBlanks(value: Json, type: Type, types: TypeTable): Json | undefined {
  if (value === null) return misfit(null, type, types) ? undefined : null;
  const fields = fieldsOf(type, types);
  if (!isObject(value) || fields.length === 0) return value;
  const entries = Object.entries(value).flatMap(([key, item]) => {
    const field = fields.find(({ name }) => name === key);
    return item === null && field?.optional
      ? []
      : [[key, field ? withoutBlanks(item, field.type, types) : item] as const];
  });
  return entries.some(([, item]) => item === undefined) ? undefined : (Object.fromEntries(entries) as JsonObject);
}

interface Made {
  rows: ExampleRow[];
  faults: string[];
  /** Of the first row whose reply does not fit. */
  mistake?: string;
  hash: string;
}

/** Made again only when the table or its block has changed, as this is on the path of each keystroke. */
const lastMade = new WeakMap<TableRecord[], Made & { asked: string }>();

interface Recipe {
  path: string;
  expression?: Expression;
  named: string[];
  shared: JsonObject;
  output: Task['output'];
}

function rowsOf(records: TableRecord[], { path, expression, named, shared, output }: Recipe, checker: Checker): Made {
  const { types, source, regex } = checker;
  const made: Omit<Made, 'hash'> = { rows: [], faults: [] };
  for (const { values, number, fault } of records) {
    const where = `Row ${number} of \`${path}\``;
    if (fault) {
      made.faults.push(`${where} cannot be read. ${fault}`);
      continue;
    }
    const cells: Values = new Names();
    for (const name of named) cells.set(name, own(values, name) ?? null);
    const reporter = new Reporter();
    const given = expression
      ? reporter.attempt(() => new Evaluator(source, regex).evaluate(expression, cells))
      : own(values, 'output');
    const isValue = !!expression && isData(output.form);
    const value =
      given === unknown || given === undefined
        ? undefined
        : withoutBlanks(given, isValue ? output.type : stringType, types);
    const problem =
      reporter.diagnostics(checker)[0]?.message ??
      (isValue && value !== undefined && misfit(value, output.type, types));
    if (problem) made.mistake ??= `${where}: ${problem}`;
    if (problem || value === undefined) continue;
    const set = Object.entries(values).filter(([name]) => checker.inputs.has(name));
    const isBare = typeof value === 'string' && (!isValue || output.type.kind === 'string');
    made.rows.push({
      number,
      inputs: { ...shared, ...Object.fromEntries(set) },
      reply: isBare ? value : JSON.stringify(value),
    });
  }
  return { ...made, hash: hashOf(made.rows.map(({ inputs, reply }) => [inputs, reply])) };
}
