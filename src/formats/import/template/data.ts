// The JSON and YAML that hold templates, or that a template's head refers to.

import { isObject, tryJson, type Json, type JsonObject } from '../../../core/base/json.ts';
import { jsonOf, parseYamlDocument } from '../../../core/base/yaml.ts';

export const fieldsOf = (value: Json | undefined): JsonObject => (isObject(value) ? value : {});

/** A list's items. One value may stand for a list of it. */
export const itemsOf = (value: Json | undefined): Json[] =>
  Array.isArray(value) ? value : value == null ? [] : [value];

/** A file of JSON, lines of JSON or YAML. Gives nothing if it has a fault. */
export function readData(path: string, text: string): Json | undefined {
  if (/\.jsonl$/i.test(path)) {
    const rows = text.split('\n').flatMap((row) => (row.trim() ? [tryJson(row)] : []));
    return rows.includes(undefined) ? undefined : (rows as Json[]);
  }
  const document = parseYamlDocument(text, { merge: true });
  return document.errors.length ? undefined : jsonOf(document);
}
