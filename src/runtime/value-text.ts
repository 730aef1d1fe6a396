import Papa from 'papaparse';
import { stringify } from 'yaml';
import { isObject, own, type Json } from '../core/base/json.ts';

export const valueFormats = ['json', 'yaml', 'csv'] as const;
export type ValueFormat = (typeof valueFormats)[number];

/** What a spreadsheet would run as a formula. */
const formula = /^[=+\-@\t\r]/;

/** A reply's value as the text of a file. */
export function valueText(value: Json, format: ValueFormat): string {
  if (format === 'json') return `${JSON.stringify(value, null, 2)}\n`;
  // Quoted as YAML 1.1 needs it, or many readers would take `no` for false and `12:30` for a number.
  if (format === 'yaml') return stringify(value, { compat: 'yaml-1.1', aliasDuplicateObjects: false });
  return `${Papa.unparse(tableOf(value), { escapeFormulae: formula })}\r\n`;
}

/** A row for each item of a list, under a header. What is nested stays JSON within its cell. */
function tableOf(value: Json): Json[][] {
  const items = Array.isArray(value) ? value : [value];
  const cell = (item: Json = null): Json => (item && typeof item === 'object' ? JSON.stringify(item) : item);
  if (!items.length || !items.every(isObject)) return [['value'], ...items.map((item) => [cell(item)])];
  const columns = [...new Set(items.flatMap((item) => Object.keys(item)))];
  return [columns, ...items.map((item) => columns.map((column) => cell(own(item, column))))];
}
