// Picoschema, Dotprompt's short form of JSON Schema.

import { isObject, put, type Json, type JsonObject } from '../../../core/base/json.ts';
import type { Tell } from '../template/notes.ts';

const scalars = ['string', 'number', 'integer', 'boolean', 'null', 'any'];

export interface SchemaContext {
  /** A schema that the program has registered. */
  named(name: string): JsonObject | undefined;
  tell: Tell;
  /** To the letter as Dotprompt has it: an optional field may be `null`, for one. A type of ours needs no telling. */
  isExact: boolean;
}

export function isJsonSchema(schema: Json): schema is JsonObject {
  return (
    isObject(schema) && ([...scalars, 'object', 'array'].includes(schema.type as string) || isObject(schema.properties))
  );
}

export function toJsonSchema(schema: Json, reading: SchemaContext): JsonObject {
  if (!isJsonSchema(schema)) return expand(schema, reading);
  const { type = 'object', ...rest } = schema;
  return type === 'any' ? rest : { type, ...rest };
}

/** `type, description` */
function split(text: string): [string, JsonObject] {
  const [type = '', ...rest] = text.split(',');
  const description = rest.join(',').trimStart();
  return [type.trim(), description ? { description } : {}];
}

function expand(schema: Json, reading: SchemaContext): JsonObject {
  if (typeof schema === 'string') {
    const [type, described] = split(schema);
    if (scalars.includes(type)) return { ...(type !== 'any' && { type }), ...described };
    const named = reading.named(type);
    if (!named)
      reading.tell(
        `The schema \`${type}\` is not in the file, so any value is taken. Put it beside the file as \`${type}.schema.json\`.`,
      );
    return { ...named, ...described };
  }
  if (!isObject(schema)) {
    reading.tell(`\`${JSON.stringify(schema)}\` is not Picoschema, so any value is taken there.`);
    return {};
  }
  const properties: JsonObject = {};
  const required: string[] = [];
  let additionalProperties: Json = false;
  for (const [key, value] of Object.entries(schema)) {
    if (key === '(*)') {
      additionalProperties = expand(value, reading);
      continue;
    }
    const [, marked = key, kind] = /^([^(]*)\(([^]*)\)$/.exec(key) ?? [];
    const optional = marked.endsWith('?');
    const name = optional ? marked.slice(0, -1) : marked;
    if (!optional) required.push(name);
    const field = kind === undefined ? expand(value, reading) : ofKind(kind, value, reading);
    put(properties, name, optional && reading.isExact ? orNull(field) : field);
  }
  if (additionalProperties && !Object.keys(properties).length && !reading.isExact)
    return { type: 'object', additionalProperties };
  return { type: 'object', properties, ...(required.length > 0 && { required }), additionalProperties };
}

function ofKind(written: string, value: Json, reading: SchemaContext): JsonObject {
  const [kind, described] = split(written);
  if (kind === 'array') return { type: 'array', items: expand(value, reading), ...described };
  if (kind === 'object') return { ...expand(value, reading), ...described };
  if (kind === 'enum' && Array.isArray(value)) return { enum: value, ...described };
  reading.tell(`\`(${kind})\` is not \`array\`, \`object\` or \`enum\` with a list, so any value is taken there.`);
  return described;
}

function orNull(schema: JsonObject): JsonObject {
  if (Array.isArray(schema.enum)) return { ...schema, enum: [...new Set([...schema.enum, null])] };
  return typeof schema.type === 'string' ? { ...schema, type: [schema.type, 'null'] } : schema;
}

/** Whether a type of ours says all that a schema does. Only a field has a place for a description. */
export function isPlainType(schema: Json | undefined, isField = false): boolean {
  if (!isObject(schema)) return false;
  const { type, description, properties, additionalProperties, items, enum: choices } = schema;
  const known = /^(type|description|properties|required|additionalProperties|items|enum)$/;
  if ((description !== undefined && !isField) || !Object.keys(schema).every((key) => known.test(key))) return false;
  if (choices !== undefined)
    return Array.isArray(choices) && choices.length > 0 && choices.every((choice) => typeof choice === 'string');
  if (type === 'array') return isPlainType(items);
  if (type !== 'object')
    return type === undefined ? !properties && !items : /^(string|number|integer|boolean)$/.test(String(type));
  const fields = Object.values(isObject(properties) ? properties : {});
  if (!fields.length) return !properties && isPlainType(additionalProperties);
  return additionalProperties === false && fields.every((field) => isPlainType(field, true));
}
