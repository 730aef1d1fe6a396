import { tryJson, type Json, type JsonObject } from '../base/json.ts';
import { decimalNumber, isExact } from '../base/numbers.ts';
import { refuse } from '../base/reporter.ts';
import { headings, lists, paragraphs, sentences, tables, words } from '../text/markdown.ts';
import { either, itemType } from '../types/kinds.ts';
import { describeValue } from '../types/print.ts';
import { alternatives, anyType, intType, listOf, nullType, numberType, stringType, type Type } from '../types/type.ts';
import type { Allowance } from './allowance.ts';
import { list, number, text, type Builtin, type CallTypes, type Parameter } from './builtin.ts';
import { searchFunction } from './search.ts';
import { display } from './values.ts';

type Row = Builtin<null>;

const texts = listOf(stringType);
const object: Parameter = { name: 'object', kinds: ['object'] };
const markdownCharactersPerStep = 16;

function arithmetic(help: string, gives: Type, work: (value: number) => number): Row {
  return { help, parameters: [number('number')], gives, run: (_allowance, _, value: number) => work(value) };
}

function overNumbers(help: string, empty: number | null, combine: (a: number, b: number) => number): Row {
  return {
    help,
    parameters: [{ name: 'numbers...', kinds: ['number', 'list'] }],
    gives: numberType,
    run(allowance: Allowance, _, ...args: (number | Json[])[]) {
      let result = empty;
      for (const value of (args as unknown[]).flat() as Json[]) {
        allowance.spend(1);
        if (typeof value !== 'number')
          refuse('wrong-type', allowance.at, 'Each item', 'a number', describeValue(value));
        result = result === null ? value : combine(result, value);
      }
      return result;
    },
  };
}

function ofMarkdown(help: string, gives: Type, read: (markdown: string) => Json): Row {
  return {
    help,
    parameters: [text('text')],
    gives,
    run(allowance, _, markdown: string) {
      allowance.spend(markdown.length / markdownCharactersPerStep);
      return read(markdown);
    },
  };
}

function ofObject(help: string, gives: Row['gives'], read: (fields: JsonObject) => Json[]): Row {
  return {
    help,
    parameters: [object],
    gives,
    run(allowance, _, fields: JsonObject) {
      const items = read(fields);
      allowance.spend(items.length);
      return items;
    },
  };
}

function valueType({ args, types }: CallTypes): Type {
  return either(
    ...alternatives(args[0]!, types).flatMap((type) => {
      if (type.kind === 'object') return type.fields.map((field) => field.type);
      return type.kind === 'null' ? [] : [type.kind === 'map' ? type.value : anyType];
    }),
  );
}

const field = (name: string, type: Type): { name: string; optional: boolean; type: Type } => ({
  name,
  optional: false,
  type,
});

/** Functions are found only where they are called, so they take no name away from an author's values. */
export const functions: Record<string, Builtin> = {
  abs: arithmetic('The number without its sign.', numberType, Math.abs),
  floor: arithmetic('The number, rounded down.', intType, Math.floor),
  ceil: arithmetic('The number, rounded up.', intType, Math.ceil),
  round: {
    help: 'The number, rounded to whole or to so many decimals.',
    parameters: [number('number'), number('decimals?')],
    gives: numberType,
    run(_allowance, _, value: number, decimals: number = 0) {
      // Shifting the decimal point in text rounds 1.005 to 1.01, where multiplying by 100 would not.
      const shift = (shifted: number, places: number): number => {
        const [digits, exponent] = shifted.toExponential().split('e');
        return Number(`${digits}e${Number(exponent) + Math.trunc(places)}`);
      };
      return shift(Math.round(shift(value, decimals)), -decimals);
    },
  },
  min: overNumbers('The smallest of several numbers, or of a list.', null, Math.min),
  max: overNumbers('The largest of several numbers, or of a list.', null, Math.max),
  sum: overNumbers('The total of several numbers, or of a list.', 0, (a, b) => a + b),
  number: {
    help: 'The number that a text spells, or `null`.',
    parameters: [{ name: 'text', kinds: ['string', 'number'] }],
    gives: either(numberType, nullType),
    run(allowance, _, value: string | number) {
      if (typeof value === 'number') return value;
      if (!decimalNumber.test(value.trim())) return null;
      return isExact(value.trim()) ? Number(value) : refuse('too-many-digits', allowance.at);
    },
  },
  string: {
    help: 'A value as it would read in a sentence.',
    parameters: [{ name: 'value' }],
    gives: stringType,
    run: (allowance, _, value: Json) => display(value, false, allowance),
  },
  json: {
    help: 'A value as JSON, on one line or indented by so many spaces.',
    parameters: [{ name: 'value' }, number('indent?')],
    gives: stringType,
    run(allowance, _, value: Json, indent?: number) {
      allowance.spendOnValue(value, indent);
      return JSON.stringify(value, null, indent);
    },
  },
  parseJson: {
    help: 'The value that a text spells as JSON, or `null`.',
    parameters: [text('text')],
    gives: anyType,
    run(allowance, _, written: string) {
      const value = tryJson(written) ?? null;
      allowance.spendOnValue(value);
      return value;
    },
  },
  raw: {
    help: 'The value itself, which is then not wrapped in tags. Use it only for text that you trust.',
    parameters: [{ name: 'value' }],
    gives: ({ args }) => args[0]!,
    run: (_allowance, _, value: Json) => value,
  },
  keys: ofObject("The names of an object's fields.", texts, Object.keys),
  values: ofObject("The values of an object's fields.", (call) => listOf(valueType(call)), Object.values),
  entries: ofObject(
    "An object's fields, as a list of `{ key, value }`.",
    (call) => listOf({ kind: 'object', fields: [field('key', stringType), field('value', valueType(call))] }),
    (fields) => Object.entries(fields).map(([key, value]) => ({ key, value })),
  ),
  unique: {
    help: 'The list without its repeats.',
    parameters: [list('list')],
    gives: ({ args, types }) => listOf(itemType(args[0]!, types)),
    run(allowance, _, items: Json[]) {
      allowance.spendOnValue(items);
      return [...new Map(items.map((item) => [contentKey(item), item])).values()];
    },
  },
  words: ofMarkdown('The words of a text, as a list.', texts, words),
  sentences: ofMarkdown('The sentences of a text, as a list, less its headings and code.', texts, sentences),
  paragraphs: ofMarkdown('The paragraphs of a text, as a list, less its headings and code.', texts, paragraphs),
  headings: ofMarkdown('The headings of a Markdown text, as a list.', texts, headings),
  lists: ofMarkdown('The lists of a Markdown text, each as a list of its items.', listOf(texts), lists),
  tables: ofMarkdown(
    'The tables of a Markdown text, each as `{ header, rows }`.',
    listOf({ kind: 'object', fields: [field('header', texts), field('rows', listOf(texts))] }),
    tables,
  ),
  search: searchFunction,
};

/** The same for values that are equal, whatever the order of their fields. */
function contentKey(value: Json): string {
  return JSON.stringify(value, (_, part: Json) =>
    part && typeof part === 'object' && !Array.isArray(part)
      ? Object.fromEntries(
          Object.entries(part)
            .filter(([, item]) => item !== null)
            .sort(([a], [b]) => (a < b ? -1 : 1)),
        )
      : part,
  );
}
