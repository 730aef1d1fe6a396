import { isObject, own, type Json, type JsonObject } from '../../core/base/json.ts';
import type { ProviderId } from '../../core/base/settings.ts';
import type { Adaptation } from '../../core/contract/read-output.ts';
import { nameReferredTo } from '../../core/types/to-schema.ts';

/** What a provider's structured output can do. All of them are sent an object at the root. */
interface Dialect {
  optionalFields?: true;
  /** Objects with any keys, and values of any type. */
  openValues?: true;
  references?: true;
  unions?: true;
  /** Choices that are numbers or booleans. */
  anyChoices?: true;
}

/** OpenAI's strict mode, which any server that imitates its protocol should take. */
const strict: Dialect = { references: true, unions: true, anyChoices: true };
/** These turn the schema into a grammar. */
const local: Dialect = { ...strict, optionalFields: true, openValues: true };

const dialects: Partial<Record<ProviderId, Dialect>> = {
  anthropic: { optionalFields: true, unions: true, anyChoices: true },
  google: { optionalFields: true },
  // It wants a required field in every object.
  cohere: { unions: true, anyChoices: true },
  ollama: local,
  lmstudio: local,
  llamacpp: local,
  device: local,
  browser: local,
};

const wrapper = 'result';
const deepest = 100;
const mostSpelledOut = 500;

export interface AdaptedSchema extends Adaptation {
  schema: JsonObject;
}

class Unsupported {
  constructor(readonly feature: string) {}
}

/**
 * A schema as this provider takes it, or the feature that it cannot take. Bounds and patterns are left out: the reply
 * is checked against the whole schema anyway.
 */
export function adaptSchema(whole: JsonObject, provider: ProviderId): AdaptedSchema | { unsupported: string } {
  const dialect = dialects[provider] ?? strict;
  const definitions = isObject(whole.$defs) ? whole.$defs : {};
  const need = (able: true | undefined, feature: string): void => {
    if (!able) throw new Unsupported(feature);
  };

  function adapt(schema: Json | undefined, depth: number): JsonObject {
    if (depth > deepest) throw new Unsupported('a type this deep');
    const node = isObject(schema) ? schema : {};
    if (typeof node.$ref === 'string') {
      // Nothing may stand beside a reference.
      return dialect.references ? { $ref: node.$ref } : spelledOut(node.$ref, depth);
    }
    const adapted = adaptKind(node, depth);
    return typeof node.description === 'string' ? { ...adapted, description: node.description } : adapted;
  }

  const spelling = new Set<string>();
  let spelled = 0;
  function spelledOut(reference: string, depth: number): JsonObject {
    if (spelling.has(reference)) throw new Unsupported('a type that refers to itself');
    if (++spelled > mostSpelledOut) throw new Unsupported('a type this large');
    spelling.add(reference);
    const name = nameReferredTo(reference);
    const adapted = adapt(reference === '#' ? whole : own(definitions, name), depth + 1);
    spelling.delete(reference);
    return adapted;
  }

  function adaptKind(node: JsonObject, depth: number): JsonObject {
    if (node.allOf || node.prefixItems || Array.isArray(node.items)) throw new Unsupported('`allOf` or a tuple');
    const { type } = node;
    const choices = node.const === undefined ? node.enum : [node.const];
    if (Array.isArray(choices)) return adaptChoices(choices);
    const options =
      node.anyOf ??
      node.oneOf ??
      (Array.isArray(type) && type.map((one) => ({ ...node, type: one, description: null })));
    if (Array.isArray(options)) {
      if (node.properties && !Array.isArray(type)) throw new Unsupported('fields beside a union');
      return union(options.map((option) => adapt(option, depth + 1)));
    }
    if (type === 'array') return { type, items: adapt(node.items, depth + 1) };
    if (type === 'object' || (!type && node.properties)) return adaptObject(node, depth);
    if (!type) need(dialect.openValues, 'a value of any type');
    return type ? { type, ...(node.format === 'date' && provider !== 'google' && { format: 'date' }) } : {};
  }

  function adaptChoices(choices: Json[]): JsonObject {
    if (!choices.length || choices.some((choice) => choice && typeof choice === 'object'))
      throw new Unsupported('these choices');
    const typeOf = (choice: Json): string => (choice === null ? 'null' : typeof choice);
    return union(
      [...new Set(choices.map(typeOf))].map((type) => {
        const listed = type === 'string' || (dialect.anyChoices && type !== 'null');
        return { type, ...(listed && { enum: choices.filter((choice) => typeOf(choice) === type) }) };
      }),
    );
  }

  function union(options: JsonObject[]): JsonObject {
    const flat = options.flatMap(optionsOf);
    if (flat.filter(({ type }) => type !== 'null').length > 1) need(dialect.unions, 'a union');
    return flat.length === 1 ? flat[0]! : { anyOf: flat };
  }

  function adaptObject({ properties, required, additionalProperties }: JsonObject, depth: number): JsonObject {
    const fields = Object.entries(isObject(properties) ? properties : {});
    if (!fields.length || isObject(additionalProperties)) {
      need(dialect.openValues, 'an object with any keys');
      if (fields.length) throw new Unsupported('an object with any keys');
      return {
        type: 'object',
        additionalProperties: additionalProperties !== false && adapt(additionalProperties, depth + 1),
      };
    }
    const isRequired = (name: string): boolean => Array.isArray(required) && required.includes(name);
    const adapted = fields.map(([name, field]): [string, JsonObject] => {
      const schema = adapt(field, depth + 1);
      return [name, dialect.optionalFields || isRequired(name) ? schema : orNull(schema)];
    });
    return {
      type: 'object',
      properties: Object.fromEntries(adapted),
      required: fields.map(([name]) => name).filter((name) => !dialect.optionalFields || isRequired(name)),
      additionalProperties: false,
    };
  }

  function orNull({ description, ...schema }: JsonObject): JsonObject {
    return {
      anyOf: [...optionsOf(schema).filter(({ type }) => type !== 'null'), { type: 'null' }],
      ...(description && { description }),
    };
  }

  try {
    const root = adapt(whole, 0);
    const isWrapped = root.type !== 'object';
    const named = dialect.references ? Object.entries(definitions) : [];
    const schema: JsonObject = isWrapped
      ? { type: 'object', properties: { [wrapper]: root }, required: [wrapper], additionalProperties: false }
      : root;
    if (named.length) schema.$defs = Object.fromEntries(named.map(([name, one]) => [name, adapt(one, 0)]));
    return { schema, ...(isWrapped && { wrapper }), nullForAbsent: !dialect.optionalFields };
  } catch (thrown) {
    if (thrown instanceof Unsupported) return { unsupported: thrown.feature };
    throw thrown;
  }
}

function optionsOf(schema: JsonObject): JsonObject[] {
  return Array.isArray(schema.anyOf) ? (schema.anyOf as JsonObject[]) : [schema];
}

/** The key and the schema of the value within, if a schema that was sent has the shape of our wrapper. */
export function wrappedSchemaOf(sent: Json | undefined): [string, Json] | undefined {
  const fields = isObject(sent) && isObject(sent.properties) ? Object.entries(sent.properties) : [];
  return fields.length === 1 && fields[0]![0] === wrapper ? fields[0] : undefined;
}

/** A value that is still arriving, without the object that it may have been asked for in. */
export function withoutWrapper(value: Json, sent: Json | undefined): Json | undefined {
  return wrappedSchemaOf(sent) && isObject(value) && Object.keys(value).length <= 1 ? own(value, wrapper) : value;
}
