// A JSON Schema as a condition, since only a whole prompt can have an `@output`, and not one case.

import { isObject, own, type Json, type JsonObject } from '../../../core/base/json.ts';
import { giveUp } from '../template/typing.ts';
import { member, writeValue } from '../write.ts';

/** No expression asks for a value's type, but its JSON shows it. */
const startsAs = (mark: string) => (value: string) => `json(${value}).startsWith(${JSON.stringify(mark)})`;
const isNumber = (value: string): string => `${value} != null && number(json(${value})) != null`;

const types: Record<string, (value: string) => string> = {
  object: startsAs('{'),
  array: startsAs('['),
  string: startsAs('"'),
  number: isNumber,
  integer: (value) => `${isNumber(value)} && ${value} % 1 == 0`,
  boolean: (value) => `[true, false].includes(${value})`,
  null: (value) => `${value} == null`,
};

const numberOf = (bound: Json): number => (typeof bound === 'number' ? bound : giveUp('its schema is not valid'));
const listOf = (items: Json): Json[] => (Array.isArray(items) ? items : giveUp('its schema is not valid'));
const choices = (value: string, items: Json[]): string =>
  items.some((item) => item && typeof item === 'object')
    ? giveUp('its schema lists objects to choose from')
    : `${writeValue(items)}.includes(${value})`;

type Rule = (value: string, given: Json, schema: JsonObject, depth: number) => string[];

/** Each keyword, with the type that it is about. Values of other types pass it. */
const keywords: Record<string, [type: string, rule: Rule]> = {
  enum: ['', (value, given) => [choices(value, listOf(given))]],
  const: ['', (value, given) => [choices(value, [given])]],
  minimum: ['number', (value, given) => [`${value} >= ${numberOf(given)}`]],
  maximum: ['number', (value, given) => [`${value} <= ${numberOf(given)}`]],
  minItems: ['array', (value, given) => [`${value}.length >= ${numberOf(given)}`]],
  maxItems: ['array', (value, given) => [`${value}.length <= ${numberOf(given)}`]],
  items: [
    'array',
    (value, given, _, depth) => {
      const item = depth ? `item${depth}` : 'item';
      return [`${value}.every(${item} => ${all(conditions(item, given, depth + 1))})`];
    },
  ],
  required: ['object', (value, given) => listOf(given).map((key) => has(value, String(key)))],
  properties: [
    'object',
    (value, given, { required }, depth) =>
      Object.entries(isObject(given) ? given : giveUp('its schema is not valid')).flatMap(([key, schema]) => {
        const parts = conditions(member(value, key), schema, depth);
        const isRequired = Array.isArray(required) && required.includes(key);
        return isRequired || !parts.length ? parts : `(!${has(value, key)} || ${all(parts)})`;
      }),
  ],
  additionalProperties: [
    'object',
    (value, given, { properties }) => {
      if (typeof given !== 'boolean') giveUp('its schema has one for `additionalProperties`');
      const names = writeValue(Object.keys(isObject(properties) ? properties : {}));
      return given ? [] : [`keys(${value}).every(key => ${names}.includes(key))`];
    },
  ],
};

const describing = /^(\$schema|\$id|\$comment|title|description|default|examples|type)$/;

const has = (value: string, key: string): string => `keys(${value}).includes(${JSON.stringify(key)})`;
const all = (parts: readonly string[]): string => parts.join(' && ') || 'true';

function conditions(value: string, schema: Json, depth: number): string[] {
  if (!isObject(schema)) giveUp('its schema is not valid');
  const named = schema.type === undefined ? [] : [schema.type].flat().map(String);
  const tests = named.map((type) => (own(types, type) ?? giveUp('its schema is not valid'))(value));
  const rules = Object.entries(schema).flatMap(([keyword, given]) => {
    if (describing.test(keyword)) return [];
    const [type, rule] =
      own(keywords, keyword) ?? giveUp(`its schema has \`${keyword}\`, which only \`@output\` checks`);
    const parts = rule(value, given, schema, depth);
    const isKnown = !type || named.join().replace('integer', 'number') === type;
    return isKnown || !parts.length ? parts : `(!(${types[type]!(value)}) || ${all(parts)})`;
  });
  return [...(tests.length > 1 ? [`(${tests.join(' || ')})`] : tests), ...rules];
}

/** Code that holds if the value fits. It gives up on a keyword that it cannot check. */
export function fitsSchema(value: string, schema: Json): string {
  return all(conditions(value, schema, 0));
}
