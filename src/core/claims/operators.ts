import type { Budget } from './budget.ts';
import { addDays, addMonths, dayOf, daysBetween } from './calendar.ts';
import { fail } from './failure.ts';
import type { Form } from './forms.ts';
import { equal, isClose, isTruthy, List, numberOf, Operator, show, sizeOf, textOf, type Value } from './value.ts';
import { asDate } from './written-dates.ts';

interface Call {
  name: string;
  args: readonly Value[];
  budget: Budget;
  form: Form | undefined;
}

function wrongKind({ name, args, form }: Call, wanted: string): never {
  const given = args.slice(0, 4).map((value) => show(value, 40));
  return fail('wrong-kind', form, name, wanted, given);
}

function arithmetic(call: Call, combine: (a: number, b: number) => number, wanted = 'numbers'): number {
  const result = call.args.map((value) => numberOf(value) ?? wrongKind(call, wanted)).reduce(combine);
  if (!Number.isFinite(result)) fail('number-too-large', call.form);
  // Adding zero turns a negative zero into the plain one.
  return result + 0;
}

/** When two numbers nearly cancel, their rounding errors show. A result that is short but for those is made exact. */
function sum(a: number, b: number): number {
  const result = a + b;
  const larger = Math.max(Math.abs(a), Math.abs(b));
  const decimals = 14 - Math.floor(Math.log10(larger));
  if (Number.isInteger(result) || Math.abs(result) * 2 > larger || decimals < 2 || decimals > 100) return result;
  const rounded = Number(result.toFixed(decimals));
  return rounded === Number(result.toFixed(decimals - 2)) ? rounded : result;
}

function add(call: Call): Value {
  const { args, budget } = call;
  if (!args.length) return 0;
  if (args.every((value) => value instanceof List)) {
    budget.spend(args.reduce((length, { items }) => length + items.length, 0));
    return new List(args.flatMap(({ items }) => items));
  }
  const texts = args.map(textOf);
  if (!texts.every((text) => text !== undefined))
    return arithmetic(call, sum, 'numbers, texts or lists, all of one kind');
  budget.write(texts.reduce((length, text) => length + text.length, 0));
  return texts.join('');
}

function divisor(number: number, { form }: Call): number {
  return number || fail('division-by-zero', form);
}

/** With the sign of the divisor. */
function modulo(a: number, b: number): number {
  const rest = a % b;
  return rest && rest < 0 !== b < 0 ? rest + b : rest;
}

function dateIn(value: Value, { form }: Call): string {
  return dayOf(textOf(value)) ?? fail('not-a-date', form, show(value, 40));
}

const shift = (add: typeof addDays, factor: number) => (call: Call) => {
  const [date, amount] = [dateIn(call.args[0]!, call), call.args[1]];
  if (typeof amount !== 'number' || !isClose(amount, Math.round(amount)))
    return wrongKind(call, 'a date and a whole number');
  return add(date, Math.round(amount) * factor) ?? fail('date-out-of-range', call.form);
};

/** By its letters, "9 May 2031" would come after "10 May 2031". A year, a month or a time in ISO form sorts rightly. */
function sortable(texts: string[], call: Call): string[] {
  if (!texts.some(asDate)) return texts;
  return texts.map((text) => (!asDate(text) && /^\d{4}(?:-\d\d|$)/.test(text) ? text : dateIn(text, call)));
}

/** Negative, zero or positive. Lists go by the first items that differ. */
function order(a: Value, b: Value, call: Call): number {
  call.budget.spend(a instanceof List ? 1 : sizeOf(a));
  const [x, y] = [numberOf(a), numberOf(b)];
  if (x !== undefined && y !== undefined) return isClose(x, y) ? 0 : x - y;
  const [s, t] = [textOf(a), textOf(b)];
  if (s !== undefined && t !== undefined) {
    const [first, second] = sortable([s, t], call);
    return first === second ? 0 : first! < second! ? -1 : 1;
  }
  if (!(a instanceof List && b instanceof List)) return wrongKind(call, 'numbers, texts or lists, all of one kind');
  const at = a.items.findIndex((item, at) => at < b.items.length && !equal(item, b.items[at]!, call.budget));
  return at < 0 ? a.items.length - b.items.length : order(a.items[at]!, b.items[at]!, call);
}

/** Whether each argument stands so to the next. */
export function eachPair(args: readonly Value[], test: (a: Value, b: Value) => boolean): boolean {
  return args.every((value, at) => at === 0 || test(args[at - 1]!, value));
}

const ordered = (test: (sign: number) => boolean) => (call: Call) =>
  eachPair(call.args, (a, b) => test(order(a, b, call)));

const allEqual = ({ args, budget }: Call): boolean => eachPair(args, (a, b) => equal(a, b, budget));

type Table = Record<string, [least: number, most: number, apply: (call: Call) => Value]>;

const onDates: Table = {
  'add-days': [2, 2, shift(addDays, 1)],
  'add-weeks': [2, 2, shift(addDays, 7)],
  'add-months': [2, 2, shift(addMonths, 1)],
  'add-years': [2, 2, shift(addMonths, 12)],
  'days-between': [2, 2, (call) => daysBetween(dateIn(call.args[0]!, call), dateIn(call.args[1]!, call))],
};

/** These are names that an author might well choose, so a claim may take one over. */
export function givesWay(operator: string): boolean {
  return Object.hasOwn(onDates, operator);
}

const table: Table = {
  ...onDates,
  '+': [0, Infinity, add],
  '-': [
    1,
    Infinity,
    (call) => (call.args.length > 1 ? arithmetic(call, (a, b) => sum(a, -b)) : 0 - arithmetic(call, sum)),
  ],
  '*': [0, Infinity, (call) => (call.args.length ? arithmetic(call, (a, b) => a * b) : 1)],
  '/': [2, Infinity, (call) => arithmetic(call, (a, b) => a / divisor(b, call))],
  mod: [2, 2, (call) => arithmetic(call, (a, b) => modulo(a, divisor(b, call)))],
  '>': [2, Infinity, ordered((sign) => sign > 0)],
  '<': [2, Infinity, ordered((sign) => sign < 0)],
  '>=': [2, Infinity, ordered((sign) => sign >= 0)],
  '<=': [2, Infinity, ordered((sign) => sign <= 0)],
  '=': [2, Infinity, allEqual],
  '!=': [2, Infinity, (call) => !allEqual(call)],
  and: [0, Infinity, ({ args }) => args.every(isTruthy)],
  or: [0, Infinity, ({ args }) => args.some(isTruthy)],
  not: [1, 1, ({ args }) => !isTruthy(args[0]!)],
  implies: [2, 2, ({ args }) => (isTruthy(args[0]!) ? args[1]! : true)],
};

export const operators: readonly Operator[] = Object.entries(table).map(
  ([name, [least, most, apply]]) =>
    new Operator(name, (args, budget, form) => {
      if (args.length < least || args.length > most) {
        const wanted = `${most > least ? 'at least ' : ''}${least === 1 ? 'one argument' : 'two arguments'}`;
        fail('wrong-count', form, name, wanted, args.length);
      }
      return apply({ name, args, budget, form });
    }),
);

/** Those that take their arguments as true or false. */
export const connectives: ReadonlySet<string> = new Set(['and', 'or', 'not', 'implies']);
