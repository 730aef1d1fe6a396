import type { Json } from '../base/json.ts';
import { refuse } from '../base/reporter.ts';
import { either, itemType, kindOf, kindsOf } from '../types/kinds.ts';
import { describeValue } from '../types/print.ts';
import { anyType, boolType, intType, listOf, nullType, stringType, type Type } from '../types/type.ts';
import type { Allowance } from './allowance.ts';
import { number, text, type Builtin, type Callback, type CallTypes, type Parameter } from './builtin.ts';
import { display, equal } from './values.ts';

const eachItem = (name: string): Parameter => ({ name, arrow: ({ item }) => [item, intType, listOf(item)] });
const sameList = ({ item }: CallTypes): Type => listOf(item);
const itemOrNull = ({ item }: CallTypes): Type => either(item, nullType);

function flattened(type: Type, { types }: CallTypes): Type {
  const kinds = kindsOf(type, types);
  if (kinds && !kinds.has('list')) return listOf(type);
  return listOf(kinds?.size === 1 ? itemType(type, types) : anyType);
}

function flatten(allowance: Allowance, items: Json[]): Json[] {
  for (const item of items) allowance.spend(Array.isArray(item) ? item.length : 1);
  return (items as unknown[]).flat() as Json[];
}

/** A method that JavaScript's own does, given a function of each item and its index. */
function native(name: keyof Json[], help: string, gives: Builtin['gives'], parameter = 'test'): Builtin<Json[]> {
  const method = Array.prototype[name] as (this: Json[], callback: Callback) => Json | undefined;
  return {
    help,
    parameters: [eachItem(parameter)],
    gives,
    run: (_, items, callback) => method.call(items, callback) ?? null,
  };
}

function position(name: 'findIndex' | 'findLastIndex'): (allowance: Allowance, items: Json[], wanted: Json) => number {
  return (allowance, items, wanted) =>
    items[name]((item) => {
      allowance.spend(1);
      return equal(item, wanted, allowance);
    });
}

function copying(
  help: string,
  parameters: Parameter[],
  copy: (items: Json[], ...args: never[]) => Json[],
): Builtin<Json[]> {
  return {
    help,
    parameters,
    gives: sameList,
    run(allowance, items, ...args) {
      const result = copy(items, ...args);
      allowance.spend(result.length);
      return result;
    },
  };
}

const sort: Builtin<Json[]> = {
  help: 'The items in rising order, numbers by their value; or in the order that `(a, b) => number` gives.',
  parameters: [{ name: 'compare?', arrow: ({ item }) => [item, item] }],
  gives: sameList,
  run: (allowance, items, compare?: Callback) =>
    items.toSorted((a, b) => {
      allowance.spend(1);
      const order = compare ? compare(a, b) : naturalOrder(allowance, a, b);
      if (typeof order === 'number') return order;
      return refuse('wrong-type', allowance.at, 'The order of two items', 'a number', describeValue(order));
    }),
};

function naturalOrder(allowance: Allowance, a: Json, b: Json): number {
  const kind = kindOf(a);
  if (kind !== kindOf(b) || (kind !== 'string' && kind !== 'number')) {
    refuse('wrong-type', allowance.at, 'What is sorted', 'all text or all numbers', `a list with ${describeValue(a)}`);
  }
  if (typeof a === 'string') allowance.spendOnText(a.length);
  return a! < b! ? -1 : a! > b! ? 1 : 0;
}

const reverse = copying('The items, last first.', [], (items) => items.toReversed());

export const listMethods: Record<string, Builtin<Json[]>> = {
  includes: {
    help: 'Whether the list holds this value.',
    parameters: [{ name: 'value' }],
    gives: boolType,
    run: (allowance, items, wanted: Json) => position('findIndex')(allowance, items, wanted) >= 0,
  },
  indexOf: {
    help: 'Where this value first stands, from 0; or -1.',
    parameters: [{ name: 'value' }],
    gives: intType,
    run: position('findIndex'),
  },
  lastIndexOf: {
    help: 'Where this value last stands, from 0; or -1.',
    parameters: [{ name: 'value' }],
    gives: intType,
    run: position('findLastIndex'),
  },
  at: {
    help: 'The item at a position; -1 is the last.',
    parameters: [number('position')],
    gives: itemOrNull,
    run: (_, items, index: number) => items.at(index) ?? null,
  },
  slice: copying(
    'A part of the list. Negative positions count from its end.',
    [number('start'), number('end?')],
    (items, start: number, end?: number) => items.slice(start, end),
  ),
  concat: {
    help: 'The list with more items after it.',
    parameters: [{ name: 'more...' }],
    gives: (call) => listOf(either(call.item, ...call.args.map((type) => itemType(flattened(type, call), call.types)))),
    run: (allowance, items, ...more: Json[]) => flatten(allowance, [items, ...more]),
  },
  join: {
    help: 'The items as one text, with a separator between them (a comma, if none is given).',
    parameters: [text('separator?')],
    gives: stringType,
    run(allowance, items, separator: string = ',') {
      allowance.spendOnValue(items);
      allowance.limitText(separator.length * items.length);
      return items.map((item) => display(item, false, allowance)).join(separator);
    },
  },
  map: native('map', 'A list of what the function gives for each item.', ({ args }) => listOf(args[0]!), 'change'),
  filter: native('filter', 'The items that pass the test.', sameList),
  find: native('find', 'The first item that passes the test, or `null`.', itemOrNull),
  findLast: native('findLast', 'The last item that passes the test, or `null`.', itemOrNull),
  findIndex: native('findIndex', 'Where the first item that passes the test stands; or -1.', intType),
  some: native('some', 'Whether any item passes the test.', boolType),
  every: native('every', 'Whether all items pass the test.', boolType),
  flat: {
    help: 'The list with the lists in it unpacked, one level deep.',
    parameters: [],
    gives: (call) => flattened(call.item, call),
    run: flatten,
  },
  flatMap: {
    help: '`map`, then `flat`.',
    parameters: [eachItem('change')],
    gives: (call) => flattened(call.args[0]!, call),
    run: (allowance, items, change: Callback) => flatten(allowance, items.map(change)),
  },
  reduce: {
    help: 'Folds the list into one value, with `(total, item) => next total`.',
    parameters: [{ name: 'combine', arrow: ({ item }) => [anyType, item, intType] }, { name: 'start?' }],
    gives: ({ args }) => args[0]!,
    run: (_, items, combine: Callback, start?: Json) =>
      start === undefined ? (items.length ? items.reduce(combine) : null) : items.reduce(combine, start),
  },
  sort,
  toSorted: sort,
  reverse,
  toReversed: reverse,
};
