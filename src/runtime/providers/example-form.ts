// A model copies its examples, and cannot copy what its schema forbids. So their replies are sent in the schema's form.

import { isObject, own, tryJson, type Json, type JsonObject } from '../../core/base/json.ts';
import type { Message } from '../../core/base/message.ts';
import { nameReferredTo } from '../../core/types/to-schema.ts';
import { wrappedSchemaOf } from './schema-dialect.ts';

/** `schema` is the one that goes with the request, as fitted to its provider. */
export function withExamplesFitted<Request extends { messages: readonly Message[]; schema?: JsonObject }>(
  request: Request,
): Request {
  const { messages, schema } = request;
  if (!schema || !messages.some(({ isExample }) => isExample)) return request;
  return {
    ...request,
    messages: messages.map((each) => (each.isExample ? { ...each, text: fittedText(each.text, schema) } : each)),
  };
}

function fittedText(text: string, schema: JsonObject): string {
  const read = tryJson(text.replace(/^```\w*\n|\n```$/g, ''));
  const [key, inner] = wrappedSchemaOf(schema) ?? [];
  // An author's own object may have just that one field too.
  const isBare = key !== undefined && !(isObject(read) && Object.keys(read).join() === key);
  const given = isBare
    ? { [key]: isObject(inner) && inner.type === 'string' && typeof read !== 'string' ? text : read }
    : read;
  if (given === undefined || (isBare && (given as JsonObject)[key] === undefined)) return text;
  const fitted = JSON.stringify(fit(given as Json, schema, schema));
  return fitted === JSON.stringify(read) ? text : fitted;
}

function optionsOf(schema: Json | undefined, root: JsonObject): JsonObject[] {
  if (!isObject(schema)) return [];
  if (typeof schema.$ref !== 'string')
    return Array.isArray(schema.anyOf) ? schema.anyOf.flatMap((option) => optionsOf(option, root)) : [schema];
  return schema.$ref === '#'
    ? [root]
    : optionsOf(own(isObject(root.$defs) ? root.$defs : {}, nameReferredTo(schema.$ref)), root);
}

function fit(value: Json, schema: Json | undefined, root: JsonObject): Json {
  const options = optionsOf(schema, root);
  if (Array.isArray(value)) return value.map((item) => fit(item, options.find(({ items }) => items)?.items, root));
  if (!isObject(value)) return value;
  const hasAll = ({ properties }: JsonObject): boolean =>
    isObject(properties) && Object.keys(value).every((name) => Object.hasOwn(properties, name));
  const { properties, required } = options.find(hasAll) ?? {};
  if (!isObject(properties)) return value;
  const entries = Object.entries(properties).flatMap(([name, field]) => {
    const item = own(value, name);
    const isRequired = Array.isArray(required) && required.includes(name);
    const takesNull = optionsOf(field, root).some(({ type }) => type === 'null' || !type);
    if (item === undefined) return isRequired && takesNull ? [[name, null]] : [];
    return item === null && !takesNull && !isRequired ? [] : [[name, fit(item, field, root)]];
  });
  return Object.fromEntries(entries) as JsonObject;
}
