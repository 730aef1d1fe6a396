// Prompty's inputs and outputs. Its versions write them as a map or a list, and say `type` or `kind`.

import { isObject, own, type Json, type JsonObject } from '../../../core/base/json.ts';
import { fieldsOf } from '../template/data.ts';

const typeNames: Record<string, string> = {
  string: 'string',
  str: 'string',
  integer: 'integer',
  int: 'integer',
  number: 'number',
  float: 'number',
  double: 'number',
  boolean: 'boolean',
  bool: 'boolean',
  array: 'array',
  list: 'array',
  object: 'object',
  dict: 'object',
};

const describes = (value: Json): value is JsonObject =>
  isObject(value) && ['type', 'kind', 'default', 'description', 'sample', 'example'].some((key) => key in value);

/** By name. A value that stands in place of a description is the default. */
export function propertiesOf(written: Json | undefined): [name: string, property: JsonObject][] {
  if (Array.isArray(written))
    return written.flatMap((each): [string, JsonObject][] =>
      isObject(each) && typeof each.name === 'string' ? [[each.name, each]] : [],
    );
  return Object.entries(fieldsOf(written)).map(([name, each]) => [name, describes(each) ? each : { default: each }]);
}

export const kindOf = (property: JsonObject): string => String(property.kind ?? property.type ?? '');

export function schemaOf(property: JsonObject): JsonObject {
  const type = own(typeNames, kindOf(property));
  const choices = property.enum ?? property.enumValues;
  const fields = propertiesOf(property.properties);
  const required = fields.filter(([name, field]) =>
    Array.isArray(property.required) ? property.required.includes(name) : field.required !== false,
  );
  return {
    ...(type && { type }),
    ...(typeof property.description === 'string' && { description: property.description }),
    ...(Array.isArray(choices) && { enum: choices }),
    ...(isObject(property.items) && { items: schemaOf(property.items) }),
    ...(fields.length > 0 && {
      properties: Object.fromEntries(fields.map(([name, field]) => [name, schemaOf(field)])),
      required: required.map(([name]) => name),
    }),
  };
}
