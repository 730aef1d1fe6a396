import { isObject, own, type Json } from '../base/json.ts';
import { alternatives, type Type, type TypeTable } from './type.ts';

function jsonKindOf(type: Type): string {
  if (type.kind === 'literal') return typeof type.value;
  const kinds = { int: 'number', number: 'number', bool: 'boolean', null: 'null', list: 'list' };
  return own(kinds, type.kind) ?? (type.kind === 'object' || type.kind === 'map' ? 'object' : 'string');
}

/** As much of an unfinished value as has its type's shape, so that code which is typed for it meets no other. */
export function fittingPart(value: Json | undefined, type: Type, types: TypeTable): Json | undefined {
  if (value === undefined) return undefined;
  const all = alternatives(type, types);
  if (all.some(({ kind }) => kind === 'any')) return value;
  const kind = value === null ? 'null' : Array.isArray(value) ? 'list' : typeof value;
  const options = all.filter((option) => jsonKindOf(option) === kind);
  if (options.length === 0) return undefined;
  // Which of several objects or lists it is may not show yet, so a part may be of any of them.
  const within = (part: Json, key = ''): Json | undefined => {
    const parts = options.flatMap((option) => {
      if (option.kind === 'object') return option.fields.find(({ name }) => name === key)?.type ?? [];
      return option.kind === 'list' ? option.item : option.kind === 'map' ? option.value : [];
    });
    return fittingPart(part, { kind: 'union', options: parts }, types);
  };
  if (Array.isArray(value)) return value.map((item) => within(item)).filter((item) => item !== undefined);
  if (!isObject(value)) return value;
  const entries = Object.entries(value).map(([key, part]) => [key, within(part, key)] as const);
  return Object.fromEntries(entries.filter(([, part]) => part !== undefined)) as Json;
}
