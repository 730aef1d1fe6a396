import { isObject, own, type Json, type JsonObject } from '../../../base/json.ts';
import { re2 } from '../../../expression/re2.ts';
import type { Pattern } from '../../../expression/regex.ts';
import { resolveReference } from '../../../types/schema-reference.ts';
import { bounds } from '../bounds.ts';
import { sameValue } from '../loose.ts';

export type JsonType = 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object';

/** What may stand at one place in a value: any one of these options. A shape with none admits nothing. */
export type Shape = readonly Option[];

/** One choice, with references followed and unions multiplied out: a value must meet all of its `parts`. */
export interface Option {
  parts: JsonObject[];
  /** Absent when any type will do. */
  types: JsonType[] | undefined;
  /** From `enum` and `const`. */
  values: Json[] | undefined;
  fields: Set<string>;
  required: Set<string>;
  /** The branch taken of each `oneOf`. */
  branches: Map<Json, number>;
  /** The shapes of its fields and items, filled as they are needed. */
  children: Map<string | number, Shape | undefined>;
}

/** A fault of the schema, not of the reply. */
export class SchemaError extends Error {}

type Conjunction = Pick<Option, 'parts' | 'branches'>;

const allTypes: JsonType[] = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'];
/** The key, among `children`, of the shape that all undeclared keys or all later items share. */
const rest = -1;

/** A JSON Schema, worked into shapes as far as values reach, so recursion costs nothing. */
export class Schema {
  readonly #shapes = new Map<Json, Shape>();
  readonly #patterns = new Map<string, Pattern>();

  constructor(private readonly root: Json) {}

  get shape(): Shape {
    return this.shapeOf([this.root]);
  }

  /** The shape that meets all of these schemas. */
  shapeOf(schemas: Json[]): Shape {
    const only = schemas.length > 1 ? undefined : (schemas[0] ?? true);
    let shape = only === undefined ? undefined : this.#shapes.get(only);
    shape ??= this.#expand({ allOf: schemas }, []).map(toOption);
    if (only !== undefined) this.#shapes.set(only, shape);
    return shape;
  }

  /** The shape of a key's value; nothing if the object takes no such key. */
  field(option: Option, key: string): Shape | undefined {
    const known = option.children.get(key);
    if (known) return known;
    const isShared = !option.fields.has(key) && !option.parts.some((part) => part.patternProperties);
    if (isShared && option.children.has(rest)) return option.children.get(rest);
    const schemas = option.parts.flatMap((part) => this.#schemasOfKey(part, key, option));
    const shape = schemas.includes(false) ? undefined : this.shapeOf(schemas);
    if (isShared || option.fields.has(key)) option.children.set(isShared ? rest : key, shape);
    return shape;
  }

  item(option: Option, index: number): Shape {
    const place = option.parts.some((part) => index < (tupleOf(part)?.length ?? 0)) ? index : rest;
    let shape = option.children.get(place);
    if (!shape) {
      const later = (part: JsonObject): Json | undefined =>
        Array.isArray(part.items) ? part.additionalItems : part.items;
      shape = this.shapeOf(option.parts.map((part) => tupleOf(part)?.[index] ?? later(part) ?? true));
      option.children.set(place, shape);
    }
    return shape;
  }

  matches(pattern: string, text: string): boolean {
    const compiled = this.#patterns.get(pattern) ?? re2(pattern, '');
    if (typeof compiled === 'string')
      throw new SchemaError(`the pattern /${pattern}/ is not one that RE2 can run (${compiled})`);
    this.#patterns.set(pattern, compiled);
    return compiled.test(text);
  }

  #schemasOfKey(part: JsonObject, key: string, option: Option): Json[] {
    const declared = isObject(part.properties) ? own(part.properties, key) : undefined;
    const schemas = declared === undefined ? [] : [declared];
    for (const [pattern, schema] of Object.entries(isObject(part.patternProperties) ? part.patternProperties : {})) {
      if (this.matches(pattern, key)) schemas.push(schema);
    }
    if (schemas.length > 0) return schemas;
    const other = part.additionalProperties ?? (option.fields.has(key) ? undefined : part.unevaluatedProperties);
    return other === undefined ? [] : [other];
  }

  #expand(schema: Json, within: Json[]): Conjunction[] {
    // A schema that leads back to itself with no value in between adds no choice.
    if (schema === false || within.includes(schema)) return [];
    if (!isObject(schema)) return [{ parts: [], branches: new Map() }];
    if (within.length > bounds.schemaDepth) throw new SchemaError(`it nests more than ${bounds.schemaDepth} deep`);
    const expand = (inner: Json): Conjunction[] => this.#expand(inner, [...within, schema]);
    const { $ref, allOf, anyOf, oneOf } = schema;
    let all: Conjunction[] = [{ parts: [schema], branches: new Map() }];
    if (typeof $ref === 'string') all = product(all, expand(this.#resolve($ref)));
    if (Array.isArray(allOf)) for (const inner of allOf) all = product(all, expand(inner));
    if (Array.isArray(anyOf)) all = product(all, anyOf.flatMap(expand));
    if (Array.isArray(oneOf)) {
      const marked = oneOf.flatMap((inner, index) =>
        product([{ parts: [], branches: new Map([[oneOf, index]]) }], expand(inner)),
      );
      all = product(all, marked);
    }
    return schema.nullable === true ? [...all, { parts: [{ type: 'null' }], branches: new Map() }] : all;
  }

  #resolve(reference: string): Json {
    const found = resolveReference(this.root, reference);
    if ('problem' in found) throw new SchemaError(`"${reference}" ${found.problem}`);
    return found.target;
  }
}

function tupleOf(part: JsonObject): Json[] | undefined {
  const tuple = part.prefixItems ?? part.items;
  return Array.isArray(tuple) ? tuple : undefined;
}

function product(left: Conjunction[], right: Conjunction[]): Conjunction[] {
  if (left.length * right.length > bounds.options) {
    throw new SchemaError(`it offers more than ${bounds.options} choices at one place`);
  }
  return left.flatMap((a) =>
    right.map((b) => ({ parts: [...a.parts, ...b.parts], branches: new Map([...a.branches, ...b.branches]) })),
  );
}

function toOption({ parts, branches }: Conjunction): Option {
  const option: Option = {
    parts: parts.filter((part) =>
      Object.keys(part).some((key) => !/^(?:allOf|anyOf|oneOf|\$\w+|description)$/.test(key)),
    ),
    branches,
    types: undefined,
    values: undefined,
    fields: new Set(),
    required: new Set(),
    children: new Map(),
  };
  for (const part of option.parts) {
    if (part.type !== undefined) {
      const named = [part.type].flat();
      const unknown = named.find((type) => !allTypes.some((known) => known === type));
      if (unknown !== undefined) throw new SchemaError(`${JSON.stringify(unknown)} is not a type`);
      if (named.includes('number')) named.push('integer');
      option.types = (option.types ?? allTypes).filter((type) => named.includes(type));
    }
    for (const values of [part.enum, part.const === undefined ? undefined : [part.const]]) {
      if (!Array.isArray(values)) continue;
      option.values = option.values?.filter((value) => values.some((other) => sameValue(value, other))) ?? values;
    }
    if (isObject(part.properties)) for (const key of Object.keys(part.properties)) option.fields.add(key);
    if (Array.isArray(part.required))
      for (const key of part.required) if (typeof key === 'string') option.required.add(key);
  }
  for (const key of option.required) option.fields.add(key);
  // People leave the type out where the other keywords make it plain.
  if (option.fields.size > 0) option.types ??= ['object'];
  if (option.parts.some((part) => part.items ?? part.prefixItems)) option.types ??= ['array'];
  option.values = option.values?.filter((value) => allows(option, typeOf(value)));
  return option;
}

export function typeOf(value: Json): JsonType {
  if (value === null) return 'null';
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'number';
  return Array.isArray(value) ? 'array' : (typeof value as JsonType);
}

export function allows(option: Option, type: JsonType): boolean {
  return !option.types || option.types.includes(type);
}

/** Whether the option asks for this type, and does not merely put up with it. */
export function asksFor(option: Option, type: JsonType): boolean {
  return option.values ? option.values.some((value) => typeOf(value) === type) : !!option.types?.includes(type);
}

export function isAny(option: Option): boolean {
  return !option.types && !option.values;
}

export function formatOf(option: Option): string | undefined {
  const format = option.parts.find((part) => part.format)?.format;
  return typeof format === 'string' ? format : undefined;
}

export function isFreeText(option: Option): boolean {
  return !option.values && asksFor(option, 'string') && formatOf(option) !== 'date';
}
