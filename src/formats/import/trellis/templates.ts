import { isObject, type Json } from '../../../core/base/json.ts';

/** The segments of a template's dotted path. */
export type Reference = string[];

const template = /\{\{\s*([\p{ID_Continue}-]+(?:\.[\p{ID_Continue}-]+|\[\d+\])*)\s*\}\}/u;

/** The first segments that name no task. */
export const namespaces = new Set(['params', 'pipeline', 'session', 'item']);

export function partsOf(text: string): (string | Reference)[] {
  return text
    .split(template)
    .map((part, index) => (index % 2 ? part.replaceAll(']', '').split(/[.[]/) : part))
    .filter(Boolean);
}

/** A value that is exactly one template keeps the type of what that names. */
export function soleReference(value: Json | undefined): Reference | undefined {
  const [first, second] = typeof value === 'string' ? partsOf(value.trim()) : [];
  return Array.isArray(first) && !second ? first : undefined;
}

export function referencesIn(value: Json | undefined): Reference[] {
  if (typeof value === 'string') return partsOf(value).filter((part) => Array.isArray(part));
  return (Array.isArray(value) ? value : isObject(value) ? Object.values(value) : []).flatMap(referencesIn);
}

/** What follows a task's id, where `.output` may be left out. */
export function withinOutput([, ...rest]: Reference): string[] {
  return rest[0] === 'output' ? rest.slice(1) : rest;
}

/** The text, if it is one and holds no template. */
export function literalOf(value: Json | undefined): string | undefined {
  return typeof value === 'string' && !template.test(value) ? value : undefined;
}
