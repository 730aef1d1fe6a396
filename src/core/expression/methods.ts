import type { Kind } from '../types/kinds.ts';
import { boolType, stringType } from '../types/type.ts';
import { number, text, type Builtin, type RegexArgument } from './builtin.ts';
import { listMethods } from './list-methods.ts';
import { payForRegex, textMethods } from './text-methods.ts';

const mostDecimals = 20;

const numberMethods: Record<string, Builtin<number>> = {
  toFixed: {
    help: 'The number as text, with so many decimals.',
    parameters: [number('decimals?')],
    gives: stringType,
    run: (_, value, decimals: number = 0) => value.toFixed(Math.min(Math.max(decimals, 0), mostDecimals)),
  },
  toString: {
    help: 'The number as text.',
    parameters: [],
    gives: stringType,
    run: (_: unknown, value: number) => String(value),
  },
};

export const regexMethods: Record<string, Builtin<RegexArgument>> = {
  test: {
    help: 'Whether the regular expression matches anywhere in the text.',
    parameters: [text('text')],
    gives: boolType,
    run(allowance, regex, subject: string) {
      payForRegex(allowance, regex, subject);
      return regex.pattern.test(subject);
    },
  },
};

/** The methods of each kind of value. Nothing else can be called on one, so no prototype is in reach. */
export const methods: Record<Kind, Record<string, Builtin>> = {
  string: textMethods,
  list: listMethods,
  number: numberMethods,
  bool: {},
  object: {},
  null: {},
};
