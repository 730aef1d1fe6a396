import { isObject, type Json } from '../../core/base/json.ts';
import type { ToolSpec } from '../../core/directives/tools.ts';

const deepestType = 4;

export interface Argument {
  name: string;
  required: boolean;
  type: string;
  description?: string;
}

/** A tool's arguments as a catalogue lists them. The schema may be anyone's, so nothing in it is relied on. */
export function argumentsOf({ parameters: { properties, required } }: ToolSpec): Argument[] {
  return Object.entries(isObject(properties) ? properties : {}).map(([name, schema]) => ({
    name,
    required: Array.isArray(required) && required.includes(name),
    type: typeOf(schema, 0),
    ...(isObject(schema) && typeof schema.description === 'string' && { description: schema.description }),
  }));
}

/** Such as `store(key: string, value: any, append?: boolean)`. */
export function signatureOf(spec: ToolSpec): string {
  const list = argumentsOf(spec).map(({ name, required, type }) => `${name}${required ? '' : '?'}: ${type}`);
  return `${spec.name}(${list.join(', ')})`;
}

function typeOf(schema: Json | undefined, depth: number): string {
  if (!isObject(schema) || depth === deepestType) return 'any';
  const { type, enum: values, items, anyOf = schema.oneOf } = schema;
  if (Array.isArray(values)) return values.map((value) => JSON.stringify(value)).join(' | ');
  if ('const' in schema) return JSON.stringify(schema.const);
  if (Array.isArray(anyOf)) return anyOf.map((each) => typeOf(each, depth + 1)).join(' | ');
  if (Array.isArray(type)) return type.map((each) => typeOf({ type: each, items: items ?? {} }, depth + 1)).join(' | ');
  if (type !== 'array') return typeof type === 'string' ? type : 'any';
  const item = typeOf(items, depth + 1);
  return item.includes(' | ') ? `(${item})[]` : `${item}[]`;
}
