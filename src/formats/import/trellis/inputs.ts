import { isObject, own, type Json } from '../../../core/base/json.ts';
import { parseJson } from '../../../core/base/numbers.ts';
import { misfit } from '../../../core/types/fit.ts';
import { printType } from '../../../core/types/print.ts';
import { anyType, intType, listOf, stringType, type Type } from '../../../core/types/type.ts';
import type { Note } from '../importer.ts';
import { quoted, writeValue, type Names } from '../write.ts';
import type { Parameter } from './pipeline.ts';
import { textOf } from './read-yaml.ts';
import type { Reads } from './reads.ts';

const types: Record<string, Type> = {
  string: stringType,
  integer: intType,
  number: { kind: 'number' },
  boolean: { kind: 'bool' },
  list: listOf(anyType),
  object: anyType,
};

export interface Input extends Omit<Parameter, 'type'> {
  /** Its name in the source. */
  own: string;
  type: Type;
}

export function isTrue(value: Json | undefined): boolean {
  return /^(true|1|yes)$/i.test(textOf(value));
}

function typeNameOf(value: Json | undefined): string {
  return Array.isArray(value) ? 'list' : value == null || isObject(value) ? 'object' : typeof value;
}

/** As Trellis does at the start of a run, and when a field of a text is read. */
function coerce(value: Json, { kind }: Type, isRead: boolean): Json {
  if (kind === 'string') return textOf(value);
  if (kind === 'bool') return isTrue(value);
  if (typeof value !== 'string' || (kind === 'any' && !isRead)) return value;
  try {
    return parseJson(value);
  } catch {
    return value;
  }
}

/** Params, inputs and session keys, which share one set of names with the tasks here. */
export class Inputs {
  readonly all = new Map<string, Input>();

  constructor(
    private readonly names: Names,
    private readonly reads: Reads,
    private readonly notes: Note[],
  ) {}

  find(section: string, name: string): Input | undefined {
    return this.all.get(`${section}.${name}`);
  }

  add(parameter: Parameter): Input {
    const { section, name, line, default: written } = parameter;
    const note = (message: string): void => void this.notes.push({ line, message });
    const stated = own(types, parameter.type ?? typeNameOf(written));
    if (!stated) note(`Trellis has no type \`${parameter.type}\`, so \`${name}\` takes any value.`);
    const isRead = !!this.reads.get(section)?.get(name)?.size;
    let type = !stated || (isRead && stated.kind !== 'list') ? anyType : stated;
    const value = written == null ? written : coerce(written, type, isRead);
    if (value != null && misfit(value, type, {})) {
      note(`The default of \`${name}\` is not of its type, so it takes any value.`);
      type = anyType;
    }
    const input = { ...parameter, own: this.names.fresh(name), type, default: value };
    if (input.own !== name) note(`\`${name}\` is taken or is no valid name, so this input is \`${input.own}\`.`);
    this.all.set(`${section}.${name}`, input);
    return input;
  }

  declarations(): string[] {
    return Array.from(this.all.values(), ({ own, type, default: value, description }) =>
      [
        `@input ${own}`,
        value === null && '?',
        type.kind !== 'string' && `: ${printType(type)}`,
        value != null && ` = ${writeValue(value)}`,
        description && ` ${quoted(description)}`,
      ]
        .filter(Boolean)
        .join(''),
    );
  }
}
