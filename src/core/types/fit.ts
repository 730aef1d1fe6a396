import { listNames } from '../base/names.ts';
import { isObject, own, type Json } from '../base/json.ts';
import { limits } from '../base/limits.ts';
import { isInexact, tooManyDigits } from '../base/numbers.ts';
import { excerpt } from '../base/source.ts';
import { isImage } from './image.ts';
import { describeType, describeValue } from './print.ts';
import { alternatives, type Type, type TypeTable } from './type.ts';

/** The list that a `oneof` names, where it is known. */
export type ChoicesOf = (source: string) => Json | undefined;

/** What `ChoicesOf` is asked for the terms of the lexicon. No value can have this name. */
export const allTerms = '#terms';

interface Misfit {
  path: (string | number)[];
  /** Put off, since most misfits are those of a union's other options, which nobody reads. */
  complaint: () => string;
}

export function isDate(text: string): boolean {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return false;
  const date = new Date(text);
  return !Number.isNaN(date.getTime()) && date.toISOString().startsWith(text);
}

/** Why a value does not fit a type, as a sentence; nothing if it does. Unknown fields of an object are let be. */
export function misfit(value: Json, type: Type, types: TypeTable, choicesOf?: ChoicesOf): string | undefined {
  // Unions of recursive types could otherwise take exponential time.
  let steps = limits.steps * 10;

  function visit(value: Json, type: Type): Misfit | undefined {
    if (--steps < 0) return { path: [], complaint: () => 'is too large to check against its type' };
    let closest: Misfit | undefined;
    for (const option of alternatives(type, types)) {
      if (!hasShape(value, option)) continue;
      const found = visitParts(value, option);
      if (!found || steps < 0) return found;
      if (!closest || found.path.length > closest.path.length) closest = found;
    }
    return closest ?? { path: [], complaint: () => wrongKind(value, type, types) };
  }

  function visitPart(key: string | number, value: Json, type: Type): Misfit | undefined {
    const found = visit(value, type);
    found?.path.unshift(key);
    return found;
  }

  function visitParts(value: Json, type: Type): Misfit | undefined {
    let found: Misfit | undefined;
    if (type.kind === 'list' && Array.isArray(value)) {
      value.some((item, index) => (found = visitPart(index, item, type.item)));
    } else if (type.kind === 'map' && isObject(value)) {
      Object.entries(value).some(([key, item]) => (found = visitPart(key, item, type.value)));
    } else if (type.kind === 'object' && isObject(value)) {
      for (const field of type.fields) {
        const item = own(value, field.name);
        if (field.optional && (item ?? null) === null) continue;
        found =
          item === undefined
            ? { path: [field.name], complaint: () => 'is missing' }
            : visitPart(field.name, item, field.type);
        if (found) break;
      }
    } else if (type.kind === 'oneof' || type.kind === 'term') {
      const choices = choicesOf?.(type.kind === 'term' ? allTerms : type.source);
      if (Array.isArray(choices) && !choices.includes(value)) {
        const shown =
          listNames(
            choices.map((choice) => JSON.stringify(choice)),
            'or',
          ) || describeType(type, types);
        found = { path: [], complaint: () => `must be ${shown}, but is ${describeValue(value)}` };
      }
    }
    return found;
  }

  const found = visit(value, type);
  if (!found) return undefined;
  const place =
    found.path.map((key) => (typeof key === 'number' ? `item ${key + 1}` : `\`${key}\``)).join(', ') || 'it';
  return `${place[0]!.toUpperCase()}${place.slice(1)} ${found.complaint()}.`;
}

function wrongKind(value: Json, type: Type, types: TypeTable): string {
  // What a date field gives while a part of it is missing or wrong.
  if (value === '' && type.kind === 'date') return 'must be a whole date that is in the calendar';
  const takesNumber = alternatives(type, types).some(({ kind }) => kind === 'int' || kind === 'number');
  return takesNumber && typeof value === 'string' && isInexact(value.trim())
    ? `is ${excerpt(value.trim())}, which ${tooManyDigits}. To keep them all, make its type \`string\``
    : `must be ${describeType(type, types)}, but is ${describeValue(value)}`;
}

function hasShape(value: Json, type: Type): boolean {
  switch (type.kind) {
    case 'string':
    case 'quote':
    case 'term':
    case 'document':
    case 'audio':
      return typeof value === 'string';
    case 'image':
      return typeof value === 'string' || isImage(value);
    case 'date':
      return typeof value === 'string' && isDate(value);
    case 'int':
      return Number.isInteger(value);
    case 'number':
      return typeof value === 'number';
    case 'bool':
      return typeof value === 'boolean';
    case 'null':
      return value === null;
    case 'literal':
      return value === type.value;
    case 'list':
      return Array.isArray(value);
    case 'object':
    case 'map':
      return isObject(value);
    default:
      return true;
  }
}
