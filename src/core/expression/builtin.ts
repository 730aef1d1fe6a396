import type { Json } from '../base/json.ts';
import type { Kind } from '../types/kinds.ts';
import type { Type, TypeTable } from '../types/type.ts';
import type { Allowance } from './allowance.ts';
import type { Pattern } from './regex.ts';

export type Callback = (...args: Json[]) => Json;

/** A regular expression that is given to a method. */
export class RegexArgument {
  constructor(
    readonly pattern: Pattern,
    readonly global: boolean,
  ) {}
}

/** What the checker knows of a call. */
export interface CallTypes {
  receiver: Type;
  /** The type of the receiver's items, if it is a list. */
  item: Type;
  /** For an arrow function, the type of what it gives. */
  args: Type[];
  types: TypeTable;
}

export interface Parameter {
  /** With a `?` at its end if it may be left out, or `...` if it may be repeated. */
  name: string;
  /** The kinds of value that it takes; any, if absent. */
  kinds?: Kind[];
  /** It also takes a regular expression. */
  regex?: true;
  /** It takes an arrow function, whose parameters have these types. */
  arrow?: (call: CallTypes) => Type[];
}

/** A function or a method. The checker, the evaluator, completion and the reference all read these rows. */
export interface Builtin<Receiver = never> {
  help: string;
  parameters: Parameter[];
  gives: Type | ((call: CallTypes) => Type);
  /** The evaluator has checked the arguments against `parameters`. */
  run: (allowance: Allowance, receiver: Receiver, ...args: never[]) => Json;
}

export const text = (name: string): Parameter => ({ name, kinds: ['string'] });
export const number = (name: string): Parameter => ({ name, kinds: ['number'] });
export const list = (name: string): Parameter => ({ name, kinds: ['list'] });

export function usageOf(name: string, { parameters }: Builtin): string {
  return `${name}(${parameters.map((parameter) => parameter.name).join(', ')})`;
}

export function parameterAt({ parameters }: Builtin, index: number): Parameter | undefined {
  return parameters[index] ?? (parameters.at(-1)?.name.endsWith('...') ? parameters.at(-1) : undefined);
}

export function takesCount(builtin: Builtin, count: number): boolean {
  const required = builtin.parameters.filter(({ name }) => !name.endsWith('?')).length;
  return count >= required && (count === 0 || parameterAt(builtin, count - 1) !== undefined);
}
