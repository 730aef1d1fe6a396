// A template of any language, with its expressions already written as Parlance.

import type { Role } from '../../../core/base/message.ts';
import { boolType, stringType, type Type } from '../../../core/types/type.ts';
import type { Input } from './inputs.ts';

export interface Value {
  /** Binds at least as tightly as a member, unless `isLoose`. */
  code: string;
  type: Type;
  mayLack?: boolean;
  isLoose?: boolean;
  /** A whole number that is never negative. */
  isCount?: boolean;
  /** If it is one, whole. */
  input?: Input;
  constant?: string | number | boolean;
}

/** A role that only the inputs decide. The turn is the user's if no test holds. */
export interface RoleChoice {
  test: string;
  role: Role;
}

export type Node =
  | { kind: 'text'; text: string }
  | { kind: 'comment'; text: string }
  | { kind: 'value'; value: Value; written?: string }
  | { kind: 'if'; test: Value; then: Node[]; otherwise: Node[]; line: number }
  | { kind: 'for'; list: Value; item: string; index?: string; body: Node[]; line: number }
  | { kind: 'role'; role: Role | RoleChoice[]; line: number };

export const nothing: Value = { code: 'null', type: { kind: 'null' }, mayLack: true };

/** No `}}` may stand in a placeholder before its end. */
export function stringOf(text: string): string {
  return JSON.stringify(text)
    .replace(/(?<=\})\}/g, '\\u007d')
    .replace(/(?<=\{)\{/g, '\\u007b');
}

export function constantOf(constant: string | number | boolean): Value {
  const isText = typeof constant === 'string';
  const type = isText ? stringType : typeof constant === 'boolean' ? boolType : ({ kind: 'number' } as const);
  return { code: isText ? stringOf(constant) : String(constant), type, constant };
}

export function tight({ code, isLoose }: Value): string {
  return isLoose ? `(${code})` : code;
}

export function negation(test: Value): Value {
  const [, left, right] = /^(\w+) == (.*)$/.exec(test.code) ?? [];
  return right && !test.code.includes('&&')
    ? { ...test, code: `${left} != ${right}` }
    : { code: `!${tight(test)}`, type: boolType };
}

export function valueOf(input: Input): Value {
  return { code: input.name, type: input.type, mayLack: !input.isRequired && input.default === undefined, input };
}

export const textNode = (text: string): Node => ({ kind: 'text', text });

/** A turn for each item of a list. `choices` is given the code of an item's role. */
export function turnsOf(
  list: Value,
  item: string,
  field: string,
  choices: (role: string) => RoleChoice[],
  line: number,
): Node {
  const body: Node[] = [
    { kind: 'role', role: choices(`${item}.role`), line },
    { kind: 'value', value: { code: `${item}.${field}`, type: stringType } },
  ];
  return { kind: 'for', list, item, body, line };
}
