import { excerpt } from '../base/source.ts';
import { usageOf, type Builtin } from '../expression/builtin.ts';
import type { Sighting } from '../expression/context.ts';
import { functions } from '../expression/functions.ts';
import { fieldsOf, methodsOf } from '../expression/members.ts';
import { regexMethods } from '../expression/methods.ts';
import type { Declared } from '../expression/scope.ts';
import { builtinTypes, schemaType, typeConstructors } from '../types/builtin.ts';
import { outputForms } from '../types/output.ts';
import { printType } from '../types/print.ts';
import type { Type, TypeTable } from '../types/type.ts';

/** A word that could stand somewhere, as completion lists it and hover explains it. */
export interface Meaning {
  label: string;
  kind: 'directive' | 'value' | 'field' | 'function' | 'type' | 'choice' | 'term';
  /** What follows the label in a signature, such as `: string` or `(text)`. */
  detail: string;
  /** Plain sentences, with source text between backticks. */
  help: string;
  /** What to write, if that is more than the label. */
  insert?: string;
}

const longestType = 200;

const aboutValue: Record<Declared['kind'], string> = {
  input: 'An input.',
  undeclared: 'An input, because this file declares no names.',
  var: 'A variable.',
  item: 'Set by the loop, for each round.',
  parameter: 'Set by the method, for each item.',
  output: "The reply's value.",
  task: 'A task. Reading its `output` makes this one wait for it.',
  column: 'A column of the table.',
};

const typed = (type: Type): string => `: ${excerpt(printType(type), longestType)}`;

function callables(table: Record<string, Builtin>): Meaning[] {
  return Object.entries(table).map(([label, builtin]) => ({
    label,
    kind: 'function',
    detail: usageOf('', builtin),
    help: builtin.help,
    insert: `${label}(${builtin.parameters.length ? '' : ')'}`,
  }));
}

/** Everything that could stand where the checker saw a word. */
export function meaningsAt(sighting: Sighting, types: TypeTable): Meaning[] {
  switch (sighting.kind) {
    case 'function':
      return callables(functions);
    case 'value':
      return [...sighting.scope.all().values()].map(({ name, type, kind, help }) => ({
        label: name,
        kind: 'value',
        detail: typed(type),
        help: help ?? aboutValue[kind],
      }));
    case 'member':
      if (sighting.receiver === 'regex') return callables(regexMethods);
      return [
        ...fieldsOf(sighting.receiver, types).map(({ name, optional, type, help }): Meaning => {
          return { label: name, kind: 'field', detail: (optional ? '?' : '') + typed(type), help: help ?? '' };
        }),
        ...callables(methodsOf(sighting.receiver, types)),
      ];
    case 'type':
      return [
        ...Object.entries(types).map(([label, type]) => ({ label, detail: ` = ${typed(type).slice(2)}`, help: '' })),
        ...Object.entries({ ...builtinTypes, ...(sighting.whole && outputForms) }).map(([label, { help }]) => ({
          label,
          detail: '',
          help,
        })),
        ...Object.entries({ ...typeConstructors, schema: schemaType }).map(([label, { usage, help }]) => {
          return { label, detail: usage.slice(label.length), help, insert: `${label}(` };
        }),
      ].map((meaning) => ({ ...meaning, kind: 'type' }));
  }
}
