import { isObject, own, type JsonObject } from '../../core/base/json.ts';
import { limits } from '../../core/base/limits.ts';
import { parseJson } from '../../core/base/numbers.ts';
import { Refusal } from '../../core/base/refusal.ts';
import type { Sheet } from '../../core/tables/sheet.ts';
import { toJson } from '../../core/types/input.ts';
import { checkCellCount, mostColumns } from './size.ts';

interface Item {
  number: number;
  object: JsonObject;
  fault?: string;
}

export function isJsonList(text: string): boolean {
  return /^\s*\[\s*[{\]]/.test(text);
}

/** An object on each line, or one JSON list of them. Their keys make the header. Throws a `Refusal`. */
export function readJsonRows(text: string): Sheet {
  const items = isJsonList(text)
    ? listIn(text).map((item, index) => itemOf(item, index + 1))
    : text.split('\n').flatMap((line, index) => (line.trim() ? itemOn(line, index + 1) : []));
  if (items[0] && items.every(({ fault }) => fault))
    throw new Refusal(`Row ${items[0].number} cannot be read, nor can any other. ${items[0].fault}`);
  const keys = [...new Set(items.flatMap(({ object }) => Object.keys(object)))];
  if (keys.length > mostColumns)
    throw new Refusal(`It has more than ${mostColumns.toLocaleString('en')} different keys.`);
  const positions = new Map(keys.map((key, position) => [key, position]));
  // One row past the limit is enough to be refused. A row ends with its last cell, since most keys may be of one row.
  const taken = items.slice(0, limits.tableRows + 1);
  const widths = taken.map(({ object }) => Math.max(0, ...Object.keys(object).map((key) => positions.get(key)! + 1)));
  checkCellCount(widths);
  const rows = taken.map(({ number, object, fault }, index) => ({
    number,
    fault,
    cells: keys.slice(0, widths[index]).map((key) => own(object, key) ?? null),
  }));
  return { rows: rows.length ? [{ number: 0, cells: keys }, ...rows] : [], isExact: true };
}

function listIn(text: string): unknown[] {
  try {
    return parseJson(text) as unknown[];
  } catch (error) {
    throw new Refusal(notJson(error));
  }
}

function itemOn(line: string, number: number): Item {
  try {
    return itemOf(parseJson(line), number);
  } catch (error) {
    return { number, object: {}, fault: notJson(error) };
  }
}

function notJson(error: unknown): string {
  return `It is not JSON: ${(error as Error).message}.`;
}

function itemOf(item: unknown, number: number): Item {
  const read = toJson(item);
  if ('value' in read && isObject(read.value)) return { number, object: read.value };
  return {
    number,
    object: {},
    fault: 'problem' in read ? read.problem : 'It is not an object, such as `{"name": "value"}`.',
  };
}
