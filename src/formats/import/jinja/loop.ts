// `{% for %}`, with the fields of its `loop`.

import { itemType } from '../../../core/types/kinds.ts';
import { intType } from '../../../core/types/type.ts';
import { constantOf, tight, type Node, type Value } from '../template/nodes.ts';
import type { Operations } from '../template/operations.ts';
import { giveUp, kindOf } from '../template/typing.ts';
import type { Expressions } from './expressions.ts';
import { asPairs } from './filters.ts';
import { callOf, parseLoop } from './parse.ts';
import type { Scope } from './scope.ts';
import type { Block, Part } from './tags.ts';

/** What a loop needs of the template that it stands in. */
interface Around {
  on: Operations;
  line: number;
  expressions: (scope: Scope) => Expressions;
  parts: (parts: readonly Part[], scope: Scope) => Node[];
}

export function translateLoop(
  [first, ifEmpty]: Block['arms'],
  scope: Scope,
  { on, line, expressions, parts }: Around,
): Node[] {
  const { inputs, typing } = on.reading;
  const { loopvar, iterable } = parseLoop(first!.tag.code);
  const names = (loopvar.type === 'TupleLiteral' ? loopvar.value : [loopvar]).map((node) => callOf(node).name);
  const isFiltered = iterable.type === 'SelectExpression';
  const given = expressions(scope).value(isFiltered ? iterable.lhs : iterable);
  const empty = scope.within();
  empty.enterLoop(scope.loop);
  if (given.type.kind === 'null') return parts(ifEmpty?.body ?? [], empty);
  const entries = names.length === 2 ? entriesOf(on, given) : undefined;
  let list = entries ?? (kindOf(given) === 'object' ? on.of(`keys(${given.code})`) : given);
  on.requireList(list);

  const item = inputs.local(names.length > 1 ? 'entry' : names[0]!);
  const position = inputs.local('i');
  try {
    const each = { ...typing.declare(item, itemType(list.type, {})), mayLack: false };
    typing.declare(position, intType);
    const part = (at: number): Value =>
      entries ? on.of(`${item}.${at ? 'value' : 'key'}`) : on.item(each, constantOf(at));
    const inner = scope.within();
    for (const [at, name] of names.entries()) inner.set(name, names.length === 1 ? each : part(at));
    if (isFiltered) list = on.of(`${on.list(list)}.filter(${item} => ${expressions(inner).test(iterable.test).code})`);
    // The loop has an index only if its body reads one.
    let index: string | undefined;
    inner.enterLoop((field) => loopField(on, field, (index = position), list));
    const body = parts(first!.body, inner);
    const then: Node[] = [{ kind: 'for', list, item, index, body, line }];
    const otherwise = parts(ifEmpty?.body ?? [], empty);
    return otherwise.length ? [{ kind: 'if', test: on.of(`${on.list(list)}.length`), then, otherwise, line }] : then;
  } finally {
    inputs.release(item);
    inputs.release(position);
  }
}

/** Two names go through an object's keys and values: after `items()`, or in Nunjucks with no such call. */
function entriesOf(on: Operations, given: Value): Value | undefined {
  if (given.code.endsWith(asPairs)) return on.of(given.code.slice(0, -asPairs.length));
  return on.isPython || kindOf(given) === 'list' ? undefined : on.of(`entries(${given.code} ?? ({}))`);
}

function loopField(on: Operations, field: string, index: string, list: Value): Value {
  const length = `${tight(list)}.length`;
  const codes = new Map([
    ['index', `${index} + 1`],
    ['index0', index],
    ['first', `${index} == 0`],
    ['last', `${index} == ${length} - 1`],
    ['length', length],
    ['revindex', `${length} - ${index}`],
    ['revindex0', `${length} - ${index} - 1`],
    ['previtem', `${tight(list)}[${index} - 1]`],
    ['nextitem', `${tight(list)}[${index} + 1]`],
  ]);
  const code = codes.get(field) ?? giveUp(`reads \`loop.${field}\`, which has no counterpart here`);
  const value = /^(index0|length|\w+item)$/.test(field) ? on.of(code, field.endsWith('item')) : on.loose(code);
  return { ...value, isCount: /index|length/.test(field) };
}
