// Jinja's filters, and the methods of Python's that templates call.

import { own } from '../../../core/base/json.ts';
import { anyType, intType } from '../../../core/types/type.ts';
import { constantOf, stringOf, tight, type Value } from '../template/nodes.ts';
import { giveUp, kindOf } from '../template/typing.ts';
import type { Operations } from '../template/operations.ts';

export interface Filter {
  parameters?: string[];
  /** Gives a value, or code that binds as tightly as a member. */
  write(on: Operations, value: Value, ...args: (Value | undefined)[]): Value | string;
}

const ofText = (call: string): Filter => ({ write: (on, value) => `${on.text(value)}.${call}` });
const same: Filter = { write: (_, value) => value };
const capitalised = (text: string): string => `${text}.slice(0, 1).toUpperCase() + ${text}.slice(1).toLowerCase()`;

function constant(argument: Value | undefined, fallback: string | number | boolean): string | number | boolean {
  return argument ? (argument.constant ?? giveUp('has an argument that only the inputs decide')) : fallback;
}

/** The list, or that field of each of its items. */
function items(on: Operations, list: Value, attribute?: Value): string {
  return attribute ? `${on.list(list)}.map(each => ${fieldOf('each', attribute)})` : on.list(list);
}

function fieldOf(item: string, attribute: Value | undefined): string {
  const keys = attribute ? String(constant(attribute, '')).split('.') : [];
  return (
    item +
    keys.map((key) => (/^[a-z_]\w*$/i.test(key) ? `.${key}` : `[${/^\d+$/.test(key) ? key : stringOf(key)}]`)).join('')
  );
}

const length: Filter = {
  write(on, value) {
    const kind = kindOf(on.reading.use(value, 'test'));
    if (kind === 'object') return `keys(${value.code}).length`;
    if (!kind) on.tell('`length` is written for a list or a text. For an object, change it to `keys(…).length`.');
    return {
      ...on.of(value.mayLack ? `(${tight(value)}?.length ?? 0)` : `${tight(value)}.length`),
      type: intType,
      isCount: true,
    };
  },
};

const fallback: Filter = {
  parameters: ['default_value', 'boolean'],
  write(on, value, other = constantOf(''), alsoIfEmpty) {
    if (constant(alsoIfEmpty, false)) return on.either(value, other);
    on.reading.use(value, 'test');
    on.standsFor(value, other);
    return on.loose(`${tight(value)} ?? ${tight(other)}`, other.mayLack);
  },
};

const json: Filter = {
  parameters: ['indent'],
  write(on, value, indent) {
    if (on.isPython)
      on.tell(
        '`json` keeps the order of keys, puts no space after a comma or colon on one line, and escapes less than `tojson` does.',
      );
    return `json(${value.code}${indent ? `, ${indent.code}` : ''})`;
  },
};

const escape: Filter = {
  write(on, value) {
    const entities = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': on.isPython ? '&#34;' : '&quot;', "'": '&#39;' };
    const steps = Object.entries(entities).map(([mark, entity]) => `.replaceAll(${stringOf(mark)}, "${entity}")`);
    return on.text(value) + steps.join('');
  },
};

const replace: Filter = {
  parameters: ['old', 'new'],
  write: (on, value, old, fresh) =>
    old && fresh ? `${on.text(value)}.replaceAll(${on.text(old)}, ${on.text(fresh)})` : giveUp('lacks an argument'),
};

const selection = (keeps: boolean): Filter => ({
  parameters: ['attribute', 'test', 'value'],
  write(on, list, attribute, test, other) {
    on.reading.typing.declare('each', anyType);
    const field = on.of(fieldOf('each', attribute), true);
    const name = String(constant(test, ''));
    const operator = { equalto: '==', eq: '==', ne: '!=', gt: '>', ge: '>=', lt: '<', le: '<=' }[name] ?? name;
    if (other && !/^([!=<>]=|[<>]|in)$/.test(operator))
      giveUp(`has the test \`${name}\`, which has no counterpart here`);
    if (test && !on.isPython) giveUp('has a test that Nunjucks passes over');
    const holds = other ? on.binary(operator, field, other) : test ? on.test(name, field) : field;
    return `${on.list(list)}.filter(each => ${(keeps ? on.truth(holds) : on.not(holds)).code})`;
  },
});

const entries: Filter = { write: (_, value) => `entries(${value.code}${value.mayLack ? ' ?? ({})' : ''})` };
const pairs: Filter = { write: (on, value) => `${entries.write(on, value) as string}${asPairs}` };
/** What follows `entries(…)` to make pairs of them. A loop over the pairs reads the entries themselves. */
export const asPairs = '.map(each => [each.key, each.value])';

const capitalize: Filter = { write: (on, value) => on.loose(capitalised(on.text(value))) };

/** Python's `%s`, `%d` and `%.2f`. */
const format: Filter = {
  parameters: Array.from({ length: 10 }, (_, index) => String(index)),
  write(on, pattern, ...args) {
    const parts = String(constant(pattern, '')).split(/(%(?:\.\d\d?f|[^]?))/);
    const codes = parts.flatMap((part, index) => {
      if (index % 2 === 0 || part === '%%') return part ? stringOf(part.replace('%%', '%')) : [];
      const value = args.shift() ?? giveUp('lacks an argument');
      if (part === '%s') return on.text(value);
      if (part === '%d') return `string(${on.number(value)} - ${on.number(value)} % 1)`;
      return part.startsWith('%.') && part.length > 2
        ? on.fixed(on.number(value), part.slice(2, -1))
        : giveUp('has a format with no counterpart here');
    });
    return on.loose(codes.join(' + ') || '""');
  },
};

export const filters: Record<string, Filter> = {
  upper: ofText('toUpperCase()'),
  lower: ofText('toLowerCase()'),
  trim: ofText('trim()'),
  capitalize,
  title: {
    write(on, value) {
      const words = on.isPython
        ? `${on.text(value)}.match(/[-\\s({\\[<]|[^-\\s({\\[<]+/g)`
        : `${on.text(value)}.match(/ |[^ ]+/g)`;
      return `(${words} ?? []).map(each => ${capitalised('each')}).join("")`;
    },
  },
  string: { write: (on, value) => on.text(value) },
  safe: same,
  list: { write: (on, value) => on.list(value) },
  escape,
  e: escape,
  replace,
  length,
  count: length,
  default: fallback,
  d: fallback,
  tojson: json,
  dump: json,
  load: { write: (on, value) => on.of(`parseJson(${on.text(value)})`, true) },
  wordcount: {
    write: (on, value) => `(${on.text(value)}.match(/${on.isPython ? '[\\pL\\pN_]' : '\\w'}+/g) ?? []).length`,
  },
  indent: {
    parameters: ['width', 'first'],
    write(on, value, width, first) {
      const given = constant(width, 4);
      const indent = typeof given === 'number' ? ' '.repeat(Math.min(Math.abs(given), 1000)) : String(given);
      const rest = `${on.text(value)}.replaceAll("\\n", ${stringOf(`\n${indent}`)})`;
      return constant(first, false) ? on.loose(`${stringOf(indent)} + ${rest}`) : rest;
    },
  },
  truncate: {
    parameters: ['length', 'killwords', 'end', 'leeway'],
    write(on, value, length, cutsWords, end, leeway) {
      const [text, most, ending] = [on.text(value), Number(constant(length, 255)), String(constant(end, '...'))];
      const cut = `${text}.slice(0, ${on.isPython ? most - ending.length : most})`;
      const kept = constant(cutsWords, false) ? cut : `${cut}.replace(/ [^ ]*$/, "")`;
      const longest = most + Number(constant(leeway, on.isPython ? 5 : 0));
      return on.loose(`${text}.length <= ${longest} ? ${text} : ${kept} + ${stringOf(ending)}`);
    },
  },
  join: {
    parameters: ['d', 'attribute'],
    write: (on, list, separator, attribute) =>
      `${items(on, list, attribute)}.join(${separator ? on.text(separator) : '""'})`,
  },
  first: { write: (on, value) => on.of(`${tight(value)}${value.mayLack ? '?' : ''}.at(0)`, true) },
  last: { write: (on, value) => on.of(`${tight(value)}${value.mayLack ? '?' : ''}.at(-1)`, true) },
  reverse: {
    write: (on, value) =>
      kindOf(value) === 'string' ? `${on.text(value)}.split("").reverse().join("")` : `${on.list(value)}.reverse()`,
  },
  unique: {
    write(on, list) {
      on.tell('`unique` tells capitals from small letters here, which Jinja does not.');
      return `unique(${on.list(list)})`;
    },
  },
  sort: {
    parameters: ['reverse', 'case_sensitive', 'attribute'],
    write(on, list, isFalling, heedsCase, attribute) {
      const [a, b] = ['one', 'other'].map((name) => fieldOf(name, attribute)) as [string, string];
      const folded = (key: string): string => `(${key} == string(${key}) ? ${key}.toLowerCase() : ${key})`;
      const [first, second] = constant(heedsCase, false) ? [a, b] : [folded(a), folded(b)];
      const sign = constant(isFalling, false) ? -1 : 1;
      return `${on.list(list)}.sort((one, other) => ${first} > ${second} ? ${sign} : ${first} < ${second} ? ${-sign} : 0)`;
    },
  },
  map: {
    parameters: ['filter', 'attribute'],
    write(on, list, filter, attribute) {
      if (!filter) return items(on, list, attribute);
      const name = String(constant(filter, ''));
      const { write } = own(filters, name) ?? giveUp(`has the filter \`${name}\`, which has no counterpart here`);
      const each = write(on, on.reading.typing.declare('each', anyType));
      return `${on.list(list)}.map(each => ${typeof each === 'string' ? each : each.code})`;
    },
  },
  dictsort: {
    write: (on, value) =>
      `${entries.write(on, value) as string}.sort((one, other) => one.key.toLowerCase() > other.key.toLowerCase() ? 1 : -1)${asPairs}`,
  },
  format,
  selectattr: selection(true),
  rejectattr: selection(false),
  items: pairs,
  sum: { parameters: ['attribute'], write: (on, list, attribute) => `sum(${items(on, list, attribute)})` },
  min: { write: (on, list) => `min(${on.list(list)})` },
  max: { write: (on, list) => `max(${on.list(list)})` },
  abs: { write: (on, value) => `abs(${on.number(value)})` },
  int: { write: (_, value) => `(number(string(${value.code}).replace(/\\.\\d*$/, "")) ?? 0)` },
  float: { write: (on, value) => (on.tellOfFractions(), `(number(string(${value.code})) ?? 0)`) },
  round: {
    parameters: ['precision'],
    write(on, value, decimals) {
      on.tellOfFractions();
      if (on.isPython) on.tell('Python rounds a half to the even number, and Parlance rounds it up.');
      return `round(${on.number(value)}${decimals ? `, ${decimals.code}` : ''})`;
    },
  },
};

const withText = (method: string): Filter => ({
  parameters: ['part'],
  write: (on, value, part = giveUp('lacks an argument')) => `${on.text(value)}.${method}(${part.code})`,
});

export const methods: Record<string, Filter> = {
  upper: filters.upper!,
  lower: filters.lower!,
  strip: filters.trim!,
  lstrip: ofText('trimStart()'),
  rstrip: ofText('trimEnd()'),
  toUpperCase: filters.upper!,
  toLowerCase: filters.lower!,
  trim: filters.trim!,
  capitalize,
  title: {
    write: (on, value) =>
      `(${on.text(value)}.match(/\\pL+|\\PL+/g) ?? []).map(each => ${capitalised('each')}).join("")`,
  },
  replace: {
    ...replace,
    write: (on, ...args) => (on.isPython ? replace.write(on, ...args) : giveUp("calls JavaScript's `replace`")),
  },
  startswith: withText('startsWith'),
  endswith: withText('endsWith'),
  split: {
    parameters: ['sep'],
    write: (on, value, separator) =>
      separator ? `${on.text(value)}.split(${separator.code})` : `(${on.text(value)}.match(/\\S+/g) ?? [])`,
  },
  join: {
    parameters: ['other'],
    write: (on, value, other = giveUp('lacks an argument')) =>
      kindOf(value) === 'string'
        ? `${on.list(other)}.join(${value.code})`
        : `${on.list(value)}.join(${on.text(other)})`,
  },
  items: pairs,
  keys: { write: (_, value) => `keys(${value.code})` },
  values: { write: (_, value) => `values(${value.code})` },
  get: {
    parameters: ['key', 'default'],
    write(on, value, key = giveUp('lacks an argument'), other) {
      const found = on.item(value, key);
      return other ? on.loose(`${found.code} ?? ${tight(other)}`, other.mayLack) : found;
    },
  },
};
