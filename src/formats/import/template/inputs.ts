// The inputs: those that the front matter declares, and those that the template turns out to read.

import { isObject, own, type Json, type JsonObject } from '../../../core/base/json.ts';
import { misfit } from '../../../core/types/fit.ts';
import { BadSchema, fromSchema } from '../../../core/types/from-schema.ts';
import { anyType, type Type } from '../../../core/types/type.ts';
import type { TypeWriter } from '../write-types.ts';
import { Names, quoted } from '../write.ts';
import type { Tell } from './notes.ts';

export interface Input {
  name: string;
  type: Type;
  /** Its schema, if the front matter has one. */
  schema?: Json;
  /** Its type, if the template's use of it decides that. */
  written?: string;
  isRequired: boolean;
  default?: Json;
  help?: string;
}

export class Inputs {
  /** Of inputs and of loops' items alike, so that none hides another. `each` is kept for arrow functions. */
  readonly names = new Names(['raw', 'json', 'string', 'entries', 'each']);
  readonly types = Object.create(null) as Record<string, Type>;
  readonly all = new Map<string, Input>();
  private readonly definitions: JsonObject = {};
  /** The names of the items and indexes of the loops that are open. */
  private readonly inUse = new Set<string>();
  private readonly spare = new Map<string, string[]>();
  private readonly isClosed: boolean = false;

  constructor(schema: JsonObject | undefined, defaults: JsonObject, tell: Tell) {
    const type = schema && this.typeOf(schema, tell);
    if (type?.kind === 'object') {
      const { properties, $defs = {}, definitions = {} } = schema!;
      this.definitions = { $defs, definitions };
      this.isClosed = schema!.additionalProperties === false;
      for (const { name, optional, type: ofField, help } of type.fields) {
        const ofInput = own(properties as JsonObject, name);
        this.all.set(name, { name: this.names.of(name), type: ofField, schema: ofInput, isRequired: !optional, help });
        if (ofField.note) tell(`Nothing checks \`${ofField.note}\` of the input \`${name}\`.`);
      }
    } else if (type && type.kind !== 'any') {
      tell('The schema of the input names no fields, so the inputs are those that the template reads.');
    }
    for (const [key, value] of Object.entries(defaults)) {
      const input = this.of(key, () => {});
      if (value === null) input.isRequired = false;
      else if (misfit(value, input.type, this.types))
        tell(`The default of \`${key}\` does not fit its type, and is left out.`);
      else input.default = value;
    }
  }

  /** Dotprompt prints nothing for a value that is not given, so one that is not declared is optional. */
  of(key: string, tell: Tell): Input {
    if (!this.all.has(key)) {
      if (this.isClosed) tell(`The schema has no input \`${key}\`, so it is added as an optional one.`);
      this.all.set(key, { name: this.names.of(key), type: anyType, isRequired: false });
    }
    return this.all.get(key)!;
  }

  /** One that stands for something of the format's own. */
  add(key: string, wanted: string, input: Partial<Input>): Input {
    if (!this.all.has(key))
      this.all.set(key, { name: this.names.fresh(wanted), type: anyType, isRequired: false, ...input });
    return this.all.get(key)!;
  }

  /** A name that no input has, nor any loop around this one. */
  local(wanted: string): string {
    if (!this.spare.has(wanted)) this.spare.set(wanted, []);
    const spare = this.spare.get(wanted)!;
    const name = spare.find((each) => !this.inUse.has(each)) ?? spare[spare.push(this.names.fresh(wanted)) - 1]!;
    this.inUse.add(name);
    return name;
  }

  /** At the end of its loop. */
  release(local: string): void {
    this.inUse.delete(local);
  }

  /** Whether a bare placeholder would declare each of them as well. */
  get needNoLines(): boolean {
    return [...this.all.values()].every((input) => !input.schema && !input.written && input.default === undefined);
  }

  write(writer: TypeWriter, tell: Tell): string[] {
    return [...this.all].map(([key, { name, schema, written, isRequired, default: value, help }]) => {
      if (key !== name && !key.startsWith('@')) tell(`The input \`${key}\` is called \`${name}\` here.`);
      const type =
        written ?? (isObject(schema) ? writer.ofSchema({ ...this.definitions, ...schema }, name).type : 'any');
      const head = `@input ${name}${isRequired || value !== undefined ? '' : '?'}${type === 'string' ? '' : `: ${type}`}`;
      return [head, value !== undefined && `= ${JSON.stringify(value)}`, help && quoted(help)]
        .filter(Boolean)
        .join(' ');
    });
  }

  private typeOf(schema: JsonObject, tell: Tell): Type | undefined {
    try {
      return fromSchema(schema, this.types, () => {});
    } catch (error) {
      if (!(error instanceof BadSchema)) throw error;
      tell(`The schema of the input cannot be used: ${error.reason}.`);
      return undefined;
    }
  }
}
