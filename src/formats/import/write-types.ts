import type { Json } from '../../core/base/json.ts';
import { writeKey } from '../../core/syntax/words.ts';
import { builtinTypes } from '../../core/types/builtin.ts';
import { BadSchema, fromSchema } from '../../core/types/from-schema.ts';
import { outputForms } from '../../core/types/output.ts';
import { printType } from '../../core/types/print.ts';
import type { Field, Type } from '../../core/types/type.ts';
import { block, Names, quoted } from './write.ts';

const longestInline = 60;

/** Writes types as a person would: small ones in place, and the others as `@type` blocks. */
export class TypeWriter {
  /** The `@type` directives that the types written so far need. */
  readonly declarations: string[] = [];
  private readonly names = new Names([...Object.keys(builtinTypes), ...Object.keys(outputForms)]);

  /**
   * The type nearest to a JSON Schema, as it stands after `@output` or `@input name:`. Bounds such as `maxLength` are
   * only told in a field's help. A schema that cannot be read gives `any`, and the reason.
   */
  ofSchema(schema: Json, name: string): { type: string; problem?: string } {
    const table = Object.create(null) as Record<string, Type>;
    try {
      const type = fromSchema(schema, table, () => {});
      const renamed = new Map(Object.keys(table).map((key) => [key, this.names.fresh(capitalised(key))]));
      for (const [key, own] of renamed) this.declare(own, table[key]!, renamed);
      return { type: this.of(type, name, renamed) };
    } catch (error) {
      if (error instanceof BadSchema) return { type: 'any', problem: error.reason };
      throw error;
    }
  }

  /** `name` is what to call it, if it needs a block. */
  of(type: Type, name: string, renamed: ReadonlyMap<string, string> = new Map()): string {
    return printType(this.hoisted(type, name, renamed));
  }

  private hoisted(type: Type, name: string, renamed: ReadonlyMap<string, string>): Type {
    switch (type.kind) {
      case 'named':
        return { kind: 'named', name: renamed.get(type.name) ?? type.name };
      case 'list':
        return { kind: 'list', item: this.hoisted(type.item, name.replace(/(?<=\w{2}[^siue])s$/, ''), renamed) };
      case 'map':
        return { kind: 'map', value: this.hoisted(type.value, name, renamed) };
      case 'union':
        return { kind: 'union', options: type.options.map((option) => this.hoisted(option, name, renamed)) };
      case 'object': {
        if (!type.fields.length) return { kind: 'map', value: { kind: 'any' } };
        if (type.fields.every(isSimple) && printType(type).length <= longestInline) return type;
        const own = this.names.fresh(capitalised(name));
        this.declare(own, type, renamed);
        return { kind: 'named', name: own };
      }
      default:
        return type;
    }
  }

  private declare(name: string, type: Type, renamed: ReadonlyMap<string, string>): void {
    if (type.kind !== 'object' || !type.fields.length) {
      this.declarations.push(`@type ${name} = ${this.of(type, name, renamed)}`);
      return;
    }
    const fields = type.fields.map((field) => {
      const key = writeKey(field.name);
      const help = [field.help, field.type.note && `(${field.type.note})`].filter(Boolean).join(' ');
      const written = `${key}${field.optional ? '?' : ''}: ${this.of(field.type, field.name, renamed)}`;
      return help ? `${written} ${quoted(help)}` : written;
    });
    this.declarations.push(block(`@type ${name}`, fields));
  }
}

function isSimple({ type, help }: Field): boolean {
  const holdsNoFields = (part: Type): boolean =>
    part.kind === 'list'
      ? holdsNoFields(part.item)
      : part.kind === 'union'
        ? part.options.every(holdsNoFields)
        : !['object', 'map', 'named'].includes(part.kind);
  return !help && !type.note && holdsNoFields(type);
}

function capitalised(name: string): string {
  const words = name.match(/[\p{L}\p{N}]+/gu) ?? ['Value'];
  return words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join('');
}
