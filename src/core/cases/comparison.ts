// An `@expect` that compares a part of the reply with the right answer, as `output.queue == expected` does.

import type { Json } from '../base/json.ts';
import type { Case, Expectation, Program } from '../compiler/program.ts';
import { typeOfField } from '../expression/members.ts';
import type { Expression } from '../syntax/ast.ts';
import { alternatives, type Type } from '../types/type.ts';

export interface Comparison {
  /** The part of the reply, as `queue` or `output`. */
  field: string;
  given: Expression;
  wanted: Expression;
  /** The table's column, if the answer is just that. */
  column?: string;
  /** Of the part of the reply, where that is known. */
  type?: Type;
}

/** These leave a text a text. */
const tidyings = ['trim', 'toLowerCase', 'toUpperCase'];

function readsReply(node: unknown): boolean {
  if (!node || typeof node !== 'object') return false;
  const each = node as Expression;
  const name = each.kind === 'name' ? each.name : each.kind === 'member' && each.property.text;
  return name === 'output' || Object.values(node).some(readsReply);
}

function untidied(node: Expression): Expression {
  const isTidying =
    node.kind === 'call' && node.callee.kind === 'member' && tidyings.includes(node.callee.property.text);
  return isTidying ? untidied((node.callee as Expression & { kind: 'member' }).object) : node;
}

/** The type of the file's result. That of tasks has none, unless the file gives it one. */
export function resultType({ main: { output }, flow }: Program): Type | undefined {
  return flow && output.form === 'text' ? undefined : output.type;
}

function typeOf(node: Expression, program: Program): Type | undefined {
  if (node.kind === 'name') return node.name === 'output' ? resultType(program) : undefined;
  if (node.kind !== 'member') return undefined;
  const task = node.object.kind === 'name' && program.flow?.tasks.get(node.object.name);
  if (task) return task.output.type;
  const outer = typeOf(node.object, program);
  return outer && typeOfField(outer, node.property.text, program.types);
}

/** `source` is that of the case's file, and `subject` the prompt that it is tried on. */
export function comparisonIn(
  { test }: Expectation,
  { row }: Case,
  source: string,
  subject: Program,
): Comparison | undefined {
  if (test?.kind !== 'binary' || !test.operator.startsWith('==') || readsReply(test.left) === readsReply(test.right))
    return undefined;
  const [given, wanted] = readsReply(test.left) ? [test.left, test.right] : [test.right, test.left];
  const part = untidied(given);
  return {
    field: source.slice(part.from, part.to).replace(/^output\??\./, ''),
    given,
    wanted,
    column: wanted.kind === 'name' && row && Object.hasOwn(row.columns, wanted.name) ? wanted.name : undefined,
    type: typeOf(part, subject),
  };
}

/** The values of a type that is a choice. They are not listed for one of an input's items, or for a term. */
export function choicesOf(type: Type | undefined, { types }: Program): Json[] | undefined {
  const options = (type ? alternatives(type, types) : []).filter(({ kind }) => kind !== 'null');
  if (!options.length || !options.every(({ kind }) => /^(literal|bool|oneof|term)$/.test(kind))) return undefined;
  return options.flatMap((option): Json[] =>
    option.kind === 'literal' ? [option.value] : option.kind === 'bool' ? [true, false] : [],
  );
}

/** Where it cannot, an empty cell is no answer, and says that the row has yet to be given one. */
export function mayBeAbsent(type: Type | undefined, { types }: Program): boolean {
  return !type || alternatives(type, types).some(({ kind }) => kind === 'null' || kind === 'any');
}
